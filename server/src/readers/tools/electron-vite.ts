import { folderOf } from "../../workspace/paths";
import { textsOf } from "../arguments";
import { withPrefixes } from "../reader";
import type { Tool } from "../tool";
import { folderIn, viteIn } from "./vite";

const CONFIG = /(?:^|\/)electron\.vite\.config\.[cm]?[jt]s$/;
/** The keys that reach the app's web pages. */
const PUBLIC_PREFIXES = ["RENDERER_VITE_", "VITE_"];
const PREFIXES = ["MAIN_VITE_", "PRELOAD_VITE_", ...PUBLIC_PREFIXES];
const SEARCH_WORDS = ["envDir", "envPrefix"];

export const electronVite: Tool = {
  name: "electron-vite",
  docs: {
    link: "https://electron-vite.org/guide/env-and-mode",
    evidence: "`package.json` has `electron-vite`; the `envDir` and `envPrefix` of its configuration",
    loads:
      "The same files as Vite, for keys that start with `MAIN_VITE_`, `PRELOAD_VITE_`, `RENDERER_VITE_` or `VITE_`",
  },
  searchWords: SEARCH_WORDS,
  find: (survey) =>
    survey.dependants("npm", "electron-vite").map(({ folder, evidence }) => {
      const configs = survey.sources(CONFIG, ...SEARCH_WORDS).filter(({ path }) => folderOf(path) === folder);
      const [envDir] = configs.flatMap(({ options }) => options("envDir"));
      // Each of the three builds has its own `envPrefix`, so the usual prefixes may hold for the others.
      const ownPrefixes = configs.flatMap(({ options }) => options("envPrefix")).flatMap(textsOf);
      return {
        ...viteIn(survey.files, folder, evidence, folderIn(folder, envDir)),
        tool: "electron-vite",
        takes: withPrefixes([...new Set([...PREFIXES, ...ownPrefixes])]),
        publicPrefixes: PUBLIC_PREFIXES,
      };
    }),
};
