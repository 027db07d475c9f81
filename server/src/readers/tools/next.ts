import { next } from "../../loaders/next";
import { frameworkTool } from "../framework";
import { localBeatsMode, withoutLocalInTests } from "../stacks";

export const nextJs = frameworkTool({
  name: "Next.js",
  docs: {
    link: "https://nextjs.org/docs/app/guides/environment-variables",
    evidence: "`package.json` has `next` or `@next/env`",
    loads: "`.env.MODE.local`, `.env.local` (not in `test`), `.env.MODE`, `.env`",
  },
  dependencies: ["next", "@next/env"],
  order: withoutLocalInTests(localBeatsMode),
  manner: { loader: next, sees: "higher", publicPrefixes: ["NEXT_PUBLIC_"] },
});
