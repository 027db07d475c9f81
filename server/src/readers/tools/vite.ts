import { HOLE, type Value } from "../../code/semantics/value";
import { vite as loader } from "../../loaders/vite";
import { packagesAround } from "../../packages/package";
import type { Files } from "../../workspace/files";
import { folderOf, joinPath } from "../../workspace/paths";
import { endingIn, isFalse, textsOf } from "../arguments";
import { FAKE_PROCESS_WORDS } from "../bundlers";
import { keysNamedIn } from "../library";
import { namedIn, withPrefixes, type Reader } from "../reader";
import { anyModeIn, modeBeatsLocal } from "../stacks";
import type { Source, Survey } from "../survey";
import type { Tool } from "../tool";

const CONFIG = /(?:^|\/)(?:vite|astro|svelte)\.config\.[cm]?[jt]s$/;
const VITE_CONFIG = /^vite\.config\.[cm]?[jt]s$/;
const PREFIX = "VITE_";

/** Frameworks on top of Vite that give every key to the server's code, and those with PUBLIC_ to the browser too. */
const FRAMEWORKS = new Map(Object.entries({ "@sveltejs/kit": "SvelteKit", astro: "Astro" }));
/** These copy every key into the process, but only in development, so projects often have another loader for that. */
const DEVELOPMENT_SERVERS = new Map(
  Object.entries({
    "@react-router/dev": "React Router",
    "@remix-run/dev": "Remix",
    "@tanstack/react-start": "TanStack Start",
  }),
);

export function viteIn(files: Files, folder: string, evidence: string, envDir: string = folder): Reader {
  return {
    tool: "Vite",
    evidence,
    loader,
    role: "framework",
    folder,
    ...anyModeIn(files, envDir, modeBeatsLocal, ["development", "production"]),
    sees: "merged",
    takes: withPrefixes([PREFIX]),
    publicPrefixes: [PREFIX],
    winner: "process",
    runtime: { name: "node" },
  };
}

export function folderIn(base: string, value: Value | undefined): string | undefined {
  const written = textsOf(value).find((each) => !each.includes(HOLE));
  return written === undefined ? undefined : joinPath(base, written.replaceAll("\\", "/"));
}

/** `loadEnv(mode, dir, "")` in a configuration takes every key, whatever `envPrefix` is. */
function loadEnvReaders(survey: Survey, config: Source): Reader[] {
  const folder = folderOf(config.path);
  return config.calls(endingIn("loadEnv")).flatMap(({ positional: [, directory, prefixes] }) => {
    const taken = textsOf(prefixes);
    if (taken.length === 0) return [];
    const evidence = `${survey.label(config.path)} calls loadEnv`;
    const reader = viteIn(survey.files, folder, evidence, folderIn(folder, directory));
    const takes = withPrefixes(taken);
    const named = namedIn(survey.label(config.path), keysNamedIn(survey.text(config.path)));
    return [{ ...reader, takes, takesBesideServer: takes ?? named, publicPrefixes: [] }];
  });
}

function readersIn(survey: Survey, folder: string, found: string, configs: readonly Source[]): Reader[] {
  const option = (name: string): { value: Value; evidence: string } | undefined =>
    configs.flatMap(({ path, options }) =>
      options(name).map((value) => ({ value, evidence: `${survey.label(path)} sets ${name}` })),
    )[0];
  const root = folderIn(folder, option("root")?.value) ?? folder;
  const [envDir, envPrefix] = ["envDir", "envPrefix"].map(option);
  const extra = configs.flatMap((config) => loadEnvReaders(survey, config));
  if (isFalse(envDir?.value)) return extra;

  // Other settings are called `root` too, so it counts only where env files lie in it.
  const base = survey.files.envFilesIn(root).length > 0 || envDir ? root : folder;
  const directory = folderIn(base, envDir?.value);
  const reader = viteIn(survey.files, folder, (envDir ?? envPrefix)?.evidence ?? found, directory ?? base);
  const prefixes = envPrefix ? textsOf(envPrefix.value) : [PREFIX];
  const role = envDir && directory === undefined ? "presumed" : "framework";
  const [own] = packagesAround(survey.files, "npm", folder);
  const toolAmong = (tools: ReadonlyMap<string, string>): string | undefined =>
    [...tools].find(([dependency]) => own?.dependencies.has(dependency))?.[1];
  const framework = toolAmong(FRAMEWORKS);
  if (framework) {
    const [ownPrefix = "PUBLIC_"] = textsOf(option("publicPrefix")?.value);
    const publicPrefixes = [...prefixes, ownPrefix].filter(Boolean);
    return [{ ...reader, role, tool: framework, takes: undefined, publicPrefixes }, ...extra];
  }
  const server = toolAmong(DEVELOPMENT_SERVERS);
  // Each is a plugin, which takes a configuration. Without one, Vite is there for something else, such as Vitest.
  if (server && survey.files.filesIn(folder, (name) => VITE_CONFIG.test(name)).length > 0)
    extra.push({ ...reader, role: "presumed", tool: server, takes: undefined, publicPrefixes: [] });
  return [{ ...reader, role, takes: withPrefixes(prefixes), publicPrefixes: prefixes }, ...extra];
}

export const vite: Tool = {
  name: "Vite, SvelteKit, Astro",
  docs: {
    link: "https://vite.dev/guide/env-and-mode",
    evidence: "`package.json` has one of them, or there is a `vite.config.*`; its `envDir`, `envPrefix` and `loadEnv`",
    loads:
      "`.env.MODE.local`, `.env.MODE`, `.env.local`, `.env`. Vite alone uses only the keys with its prefix, and those that they refer to",
  },
  searchWords: ["envDir", "envPrefix", "loadEnv", "publicPrefix", "root:", ...FAKE_PROCESS_WORDS],
  find: (survey) => {
    const configs = survey.sources(CONFIG, "envDir", "envPrefix", "loadEnv", "publicPrefix", "root:");
    const places = new Map<string, string>();
    for (const path of survey.filesNamed(VITE_CONFIG))
      places.set(folderOf(path), `${survey.label(path)} configures it`);
    for (const { folder, evidence } of survey.dependants("npm", "@sveltejs/kit", "astro", "vite"))
      places.set(folder, evidence);
    return [...places].flatMap(([folder, evidence]) => {
      const own = configs.filter(({ path }) => folderOf(path) === folder);
      return readersIn(survey, folder, evidence, own);
    });
  },
};
