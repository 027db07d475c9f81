// Which reads of the environment a bundler leaves without a value, in code that runs in a browser or an app.
import type { KeyReference } from "../references/key-reference";
import type { Edit } from "../syntax/edits";
import { packagesAround, type Package } from "../packages/package";
import type { Packages } from "../packages/packages";
import { isTest, looksUnshipped } from "../packages/roles";
import { directiveIn, pageScriptsOf, runsInBrowser, runsOnlyInBrowser } from "../packages/sides";
import { childOf, folderOf, isWithin, nameOf, relativePath } from "../workspace/paths";
import type { Reader } from "./reader";
import type { Survey } from "./survey";

/** A source file in a package that a bundler builds. */
export interface Bundled {
  /** From the package's folder. */
  readonly name: string;
  readonly text: string;
  readonly dependencies: readonly string[];
  /** The text of the bundler's configuration. */
  readonly config: string;
  readonly prefixes: readonly string[];
  /** Whether no server code imports the file. */
  readonly isBrowserOnly: () => boolean;
  /** Whether a file of the package gives the browser a global called `process`. */
  readonly fakesProcess: () => boolean;
}

export interface Bundler {
  /** As in `Reader`. */
  readonly tool: string;
  readonly configName: RegExp;
  /** A file that it leaves without a value has all of these. */
  readonly words: readonly string[];
  /** False for a key that every read gets, or that no build has. */
  readonly mayWithhold: (key: string) => boolean;
  /** Whether the file runs in the browser or the app of the package in `home`. */
  readonly ships: (packages: Packages, home: string, path: string, text: string) => boolean;
  /** False where something else may run the file, or supply the key. */
  readonly decides: (file: Bundled, key: string) => boolean;
  readonly objectionTo: (read: KeyReference, file: Bundled) => string | undefined;
  /** The edit that makes the read get its value, where one is plain. Its text is the new way to read. */
  readonly respell?: (read: KeyReference, file: Bundled) => Edit | undefined;
}

const IMPORTS_NODE = /["'](?:node:[\w/]+|fs|path|dotenv(?:\/config)?|bun)["']/;

function isPublic({ prefixes }: Bundled, key: string): boolean {
  return prefixes.some((prefix) => key.startsWith(prefix));
}

export const FAKE_PROCESS_WORDS = ["window.process", "globalThis.process", "any).process", "var process"];

export const VITE_BUILT_INS = ["MODE", "BASE_URL", "PROD", "DEV", "SSR", "LEGACY", "NODE_ENV"];
/** Frameworks, runtimes and plugins that fill `import.meta.env` in their own way. */
const FILLS_META_ENV =
  /nuxt|vinxi|nitro|vike|waku|wxt|qwik|analogjs|quasar|electron-vite|rsbuild|solidjs\/start|solid-start|react-router\/dev|remix-run\/dev|tanstack\/.*start|import-meta-env|plugin.*env|vite.*env|^bun-types$|^@types\/bun$/;

const vite: Bundler = {
  tool: "Vite",
  configName: /^vite(?:\.\w+)?\.config\.[cm]?[jt]s$/,
  words: ["env", "meta", "import"],
  mayWithhold: (key) => !key.startsWith("VITE_") && !VITE_BUILT_INS.includes(key),
  // Without a page, as under Laravel or SvelteKit, the entry points are not known.
  ships: (packages, home, path) =>
    pageScriptsOf(packages, home).length > 0 ? runsInBrowser(packages, home, path) : !looksUnshipped(path, home),
  decides: ({ config, dependencies, prefixes }, key) => {
    const definesOthers =
      /import\.meta\.env(?!\.\w)/.test(config) || /\bdefine\s*(?:,|:\s*(?:\w|\{\s*\.\.\.))/.test(config);
    const sharesConfig = /mergeConfig|from ["'][^"']*vite[.\w-]*config/i.test(config);
    const hasOwnPrefix = config.includes("envPrefix") && prefixes.join() === "VITE_";
    if (definesOthers || sharesConfig || hasOwnPrefix || config.includes(key)) return false;
    return !dependencies.some((name) => FILLS_META_ENV.test(name));
  },
  objectionTo: ({ key, via }, file) =>
    via === "import.meta.env" && !isPublic(file, key)
      ? `Vite puts only keys that start with ${file.prefixes.join(" or ")} in import.meta.env, so ${key} is undefined here. If it may be public, give it that prefix.`
      : undefined,
};

/** Other bundlers and runtimes that give a page `process.env`. */
const FILLS_PROCESS_ENV = /^(?:electron|parcel|webpack|react-scripts|next|nw)$|^@vue\/cli-service$/;
/** A `define` that names `process` or is computed, and a plugin or configuration from another file of the project. */
const MAY_DEFINE_PROCESS = /["'`]process\b|\bprocess\s*:|\bdefine\s*(?:,|:\s*(?:\w|\{[^}]*(?:\.\.\.|\[)))|from ["']\./;
const PROCESS_ENV = "process.env.";

/** Vite leaves `process` undefined in development, and builds `process.env` as an empty object. */
const viteWithProcess: Bundler = {
  ...vite,
  words: ["env", "process"],
  mayWithhold: (key) => key !== "NODE_ENV",
  ships: runsInBrowser,
  decides: (file, key) => {
    const { config, dependencies, text } = file;
    const hasOtherWay = text.includes(`import.meta.env.${key}`) || /typeof (?:process|window)|\.SSR\b/.test(text);
    if (hasOtherWay || MAY_DEFINE_PROCESS.test(config) || config.includes("mergeConfig")) return false;
    if (dependencies.some((name) => FILLS_META_ENV.test(name) || FILLS_PROCESS_ENV.test(name))) return false;
    return !file.fakesProcess() && (isPublic(file, key) || file.isBrowserOnly());
  },
  objectionTo: ({ key, via }, file) => {
    if (via !== "environment" && via !== "indirect-environment") return undefined;
    const advice = isPublic(file, key)
      ? `Read import.meta.env.${key}.`
      : `If it may be public, give it the prefix ${file.prefixes.join(" or ")} and read it from import.meta.env.`;
    return `Vite gives browser code no process.env, so ${key} has no value here. ${advice}`;
  },
  respell: ({ key, start, end }, file) =>
    isPublic(file, key) && /[^.\w]process\.env\.$/.test(` ${file.text.slice(0, start)}`.slice(-PROCESS_ENV.length - 1))
      ? { start: start - PROCESS_ENV.length, end, text: `import.meta.env.${key}` }
      : undefined,
};

const next: Bundler = {
  tool: "Next.js",
  configName: /^next\.config\.[cm]?[jt]s$/,
  words: ["env", "process"],
  mayWithhold: (key) => !key.startsWith("NEXT_") && key !== "NODE_ENV",
  // A module that the server imports too may keep the read for the server.
  ships: (packages, home, path, text) => directiveIn(text) === "client" || runsOnlyInBrowser(packages, home, path),
  decides: ({ config, text }, key) => {
    const hasComputedEnv = /(?<![.\w])env\s*(?:,|:\s*(?:\w|\{[^}]*(?:\.\.\.|\[)))/.test(config);
    const definesOthers = hasComputedEnv || /DefinePlugin|EnvironmentPlugin|dotenv-webpack/.test(config);
    // A client component is also rendered on the server, and may have a branch or a schema's section for that.
    return !definesOthers && !config.includes(key) && !/typeof window|\bisServer\b|\bserver:/.test(text);
  },
  objectionTo: ({ key, via }, file) =>
    via === "environment" && !isPublic(file, key)
      ? `Next.js gives a client component only keys that start with NEXT_PUBLIC_, so ${key} is undefined in the browser. Read it on the server or, if it may be public, give it that prefix.`
      : undefined,
};

const expo: Bundler = {
  tool: "Expo",
  configName: /^(?:app|babel|metro)\.config\.[cm]?[jt]s$/,
  words: ["env", "process"],
  mayWithhold: (key) => key.startsWith("EXPO_PUBLIC_"),
  // Config plugins run at build time.
  ships: (_packages, home, path) => !looksUnshipped(path, home) && !isWithin(path, childOf(home, "plugins")),
  decides: ({ name, config }) => {
    // Other files at the top are usually run by Node, for the app's configuration.
    const isInApp = name.includes("/") || /^(?:App|index)\./.test(name);
    return isInApp && !config.includes(name.replace(/\.\w+$/, "")) && !/inline-(?:dotenv|environment)/.test(config);
  },
  objectionTo: ({ key, via }) =>
    via === "indirect-environment"
      ? `Expo fills in ${key} only where it is written as process.env.${key}, so it is undefined in a built app. Write it that way.`
      : undefined,
};

export const BUNDLERS: readonly Bundler[] = [vite, viteWithProcess, next, expo];

export interface Build {
  readonly survey: Survey;
  /** Those of the env files that serve the source file. */
  readonly readers: readonly Reader[];
}

function configOf(survey: Survey, { folder }: Package, { configName }: Bundler): string {
  const paths = survey.files.filesIn(folder, (name) => configName.test(nameOf(name)));
  return paths.map((path) => survey.text(path)).join("\n");
}

/** Nothing unless the bundler builds the file's own package, and the file is shipped. */
export function bundledBy(
  bundler: Bundler,
  { survey, readers }: Build,
  path: string,
  text: string,
): Bundled | undefined {
  const [own] = packagesAround(survey.files, "npm", folderOf(path));
  const reader = readers.find(
    ({ tool, folder, publicPrefixes }) => tool === bundler.tool && folder === own?.folder && publicPrefixes?.length,
  );
  if (!own || reader?.role !== "framework") return undefined;
  if (isTest(path, own.folder) || IMPORTS_NODE.test(text)) return undefined;
  if (!bundler.ships(survey.packages, own.folder, path, text)) return undefined;
  const name = relativePath(own.folder, path);
  const config = configOf(survey, own, bundler);
  return {
    name,
    text,
    config,
    dependencies: [...own.dependencies.keys()],
    prefixes: reader.publicPrefixes ?? [],
    isBrowserOnly: () => runsOnlyInBrowser(survey.packages, own.folder, path),
    fakesProcess: () => survey.filesWith(...FAKE_PROCESS_WORDS).some((each) => isWithin(each, own.folder)),
  };
}
