import { next } from "../../loaders/next";
import type { Reader } from "../reader";
import { localBeatsMode, NODE_MODES, stacksFor, withoutLocalInTests } from "../stacks";
import type { Tool } from "../tool";

export function nextIn(folder: string, evidence: string): Reader {
  return {
    tool: "Next.js",
    evidence,
    loader: next,
    role: "framework",
    folder,
    stacks: stacksFor(folder, withoutLocalInTests(localBeatsMode), NODE_MODES),
    sees: "higher",
    publicPrefixes: ["NEXT_PUBLIC_"],
    winner: "process",
    runtime: { name: "node" },
  };
}

export const nextJs: Tool = {
  name: "Next.js",
  docs: {
    link: "https://nextjs.org/docs/app/guides/environment-variables",
    evidence: "`package.json` has `next` or `@next/env`",
    loads: "`.env.MODE.local`, `.env.local` (not in `test`), `.env.MODE`, `.env`",
  },
  find: (survey) =>
    survey.dependants("npm", "next", "@next/env").map(({ folder, evidence }) => nextIn(folder, evidence)),
};
