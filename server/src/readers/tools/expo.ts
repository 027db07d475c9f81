import { expo as loader } from "../../loaders/expo";
import { frameworkTool } from "../framework";
import { localBeatsMode, withoutLocalInTests } from "../stacks";

export const expo = frameworkTool({
  name: "Expo",
  docs: {
    link: "https://docs.expo.dev/guides/environment-variables/",
    evidence: "`package.json` has `expo`",
    loads: "`.env.MODE.local`, `.env.local` (not in `test`), `.env.MODE`, `.env`",
  },
  dependencies: ["expo"],
  order: withoutLocalInTests(localBeatsMode),
  manner: { loader, sees: "merged", publicPrefixes: ["EXPO_PUBLIC_"] },
});
