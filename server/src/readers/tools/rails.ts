import { ruby } from "../../loaders/ruby";
import { anyModeIn, localBeatsMode, NODE_MODES, withoutLocalInTests } from "../stacks";
import type { Tool } from "../tool";

export const rails: Tool = {
  name: "Rails",
  docs: {
    link: "https://github.com/bkeepers/dotenv#customizing-rails",
    evidence: "`Gemfile` has `dotenv-rails`, or `dotenv` and Rails",
    loads: "`.env.MODE.local`, `.env.local` (not in `test`), `.env.MODE`, `.env`",
  },
  find: (survey) =>
    survey
      .dependants("bundler", "dotenv-rails", "dotenv")
      .filter(({ dependencies }) => ["dotenv-rails", "rails", "railties"].some((name) => dependencies.has(name)))
      .map(({ folder, evidence }) => ({
        tool: "Rails",
        evidence,
        loader: ruby,
        role: "framework",
        folder,
        ...anyModeIn(survey.files, folder, withoutLocalInTests(localBeatsMode), NODE_MODES),
        sees: "higher",
        winner: "process",
        runtime: { name: "bundler" },
      })),
};
