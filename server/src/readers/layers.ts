// How frameworks stack `.env`, `.env.local`, `.env.MODE` and `.env.MODE.local`.
import { EMPTY_ENVIRONMENT, type Loader, type Lookup } from "../loaders/loader";
import type { EnvDocument } from "../document/document";
import { layerOf } from "../workspace/file-names";
import { nameOf } from "../workspace/paths";

export type Framework = "next" | "vite" | "dotenv-flow" | "rails";

export interface EnvFile {
  readonly path: string;
  readonly document: EnvDocument;
}

interface Cascade {
  readonly title: string;
  /** The file that wins comes first. */
  readonly order: (mode: string) => string[];
  readonly modes: readonly string[];
  readonly hasCustomModes: boolean;
  /** Merged files are expanded as one. Otherwise each is expanded alone, and sees only those that beat it. */
  readonly merges: boolean;
}

const MODES = ["development", "production", "test"];
const localOutsideTests = (mode: string): string[] => (mode === "test" ? [] : [".env.local"]);
const localBeatsMode = (mode: string): string[] => [
  `.env.${mode}.local`,
  ...localOutsideTests(mode),
  `.env.${mode}`,
  ".env",
];

export const CASCADES: Readonly<Record<Framework, Cascade>> = {
  next: { title: "Next.js", order: localBeatsMode, modes: MODES, hasCustomModes: false, merges: false },
  rails: { title: "Rails", order: localBeatsMode, modes: MODES, hasCustomModes: true, merges: false },
  vite: {
    title: "Vite",
    order: (mode) => [`.env.${mode}.local`, `.env.${mode}`, ".env.local", ".env"],
    modes: ["development", "production"],
    hasCustomModes: true,
    merges: true,
  },
  "dotenv-flow": {
    title: "dotenv-flow",
    order: (mode) => [`.env.${mode}.local`, `.env.${mode}`, ...localOutsideTests(mode), ".env", ".env.defaults"],
    modes: MODES,
    hasCustomModes: true,
    merges: true,
  },
};

/** The framework that a loader implies, when it was chosen by hand. */
export function frameworkOf(loaders: readonly Loader[]): Framework | undefined {
  return loaders.map((loader) => loader.id).find((id) => id === "next" || id === "vite");
}

export function modesOf(framework: Framework, family: readonly EnvFile[]): string[] {
  const { modes, hasCustomModes } = CASCADES[framework];
  const custom = hasCustomModes ? family.flatMap((file) => layerOf(file.path)?.mode ?? []) : [];
  return [...new Set([...modes, ...custom])];
}

/** The files that are loaded in a mode, the winner first. */
export function stackFor(framework: Framework, mode: string, family: readonly EnvFile[]): EnvFile[] {
  return CASCADES[framework].order(mode).flatMap((name) => family.filter((file) => nameOf(file.path) === name));
}

export function readStack(framework: Framework, loader: Loader, stack: readonly EnvFile[]): Map<string, string | null> {
  const chunksOf = (file: EnvFile): ReturnType<EnvDocument["scanBy"]>["items"] => file.document.scanBy(loader).items;
  if (CASCADES[framework].merges)
    return loader.evaluate(stack.toReversed().flatMap(chunksOf), EMPTY_ENVIRONMENT).values;
  const values = new Map<string, string | null>();
  const loaded: Lookup = (name) => values.get(name) ?? undefined;
  for (const file of stack) {
    for (const [key, value] of loader.evaluate(chunksOf(file), loaded).values)
      if (!values.has(key)) values.set(key, value);
  }
  return values;
}

/** A file with no mode is judged as in development. */
function orderAround(path: string, framework: Framework): string[] {
  return CASCADES[framework].order(layerOf(path)?.mode ?? "development");
}

function namesOutranking(path: string, framework: Framework): readonly string[] {
  const names = orderAround(path, framework);
  return names.slice(0, Math.max(0, names.indexOf(nameOf(path))));
}

export function outranks(other: string, path: string, framework: Framework | undefined): boolean {
  return framework !== undefined && namesOutranking(path, framework).includes(nameOf(other));
}

/** The other layers whose keys a reference in `path` can see, the winner first. */
export function layersVisibleFrom(
  path: string,
  framework: Framework | undefined,
  others: readonly EnvFile[],
): EnvFile[] {
  // With no known order, assume only that a file is loaded on top of `.env`.
  if (!framework) return others.filter((file) => nameOf(file.path) === ".env");
  const { merges } = CASCADES[framework];
  const visible = merges ? orderAround(path, framework) : namesOutranking(path, framework);
  return visible.flatMap((name) => others.filter((file) => nameOf(file.path) === name));
}
