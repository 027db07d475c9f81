// Whether a file of the project gets into an image. https://docs.docker.com/reference/dockerfile/#copy
import { parseDockerignore } from "../../formats/dockerignore";
import { matchesWildcard } from "../../formats/wildcards";
import type { Place } from "../../syntax/edits";
import { childOf, isWithin, joinPath, nameOf, relativePath } from "../../workspace/paths";
import type { Survey } from "../survey";
import { filledIn, pathIn, stageNamed, type Image, type Layer } from "./stages";

export type Presence =
  /** `target` is its path in the image, and `place` the instruction that last copies it. */
  | { readonly kind: "copied"; readonly target: string; readonly place: Place }
  /** `place` is a pattern in the ignore file. */
  | { readonly kind: "ignored"; readonly place: Place }
  | { readonly kind: "not-copied" }
  /** `place` is an instruction that may copy, move, write or delete it. */
  | { readonly kind: "unknown"; readonly place: Place };

type Copied = Extract<Presence, { kind: "copied" | "unknown" }>;

/** Flags that change what is copied, or where to. */
const UNMODELLED_FLAGS = ["parents", "exclude"];
/** Stages that each copy twice from the one before would double the copies each time. */
const MAX_COPIES = 8;
const PRUNING = /\bturbo\S* prune\b/;

/** The Dockerfile's own beats that of the context. It need not exist. */
export function ignoreFileOf({ files }: Survey, { dockerfile, context }: Image): string {
  const own = [`${dockerfile}.dockerignore`, childOf(context, ".containerignore")].find((path) => files.exists(path));
  return own ?? childOf(context, ".dockerignore");
}

/** What is left of the path below the file or folder that the pattern matches. Both are absolute. */
function restBelow(pattern: string, path: string): string | undefined {
  const wanted = pattern.split("/").filter(Boolean);
  const parts = path.split("/").filter(Boolean);
  const matches = wanted.length <= parts.length && wanted.every((part, at) => matchesWildcard(part, parts[at] ?? ""));
  return matches ? parts.slice(wanted.length).join("/") : undefined;
}

function wordsOf({ instruction }: Layer): readonly string[] {
  return instruction.list ?? instruction.text.replaceAll('"', "").split(/\s+/);
}

/** What the instruction takes from the context, as written. */
export function sourcesOf(layer: Layer): readonly string[] {
  const { keyword, flags, text } = layer.instruction;
  const copies = (keyword === "COPY" || keyword === "ADD") && !flags.has("from") && !text.startsWith("<<");
  return copies ? wordsOf(layer).slice(0, -1) : [];
}

/** Where a `COPY` puts the file that its source has at `path`. */
function copiesBy(layer: Layer, path: string): Copied[] {
  const { place, instruction, variables } = layer;
  const words = wordsOf(layer);
  const destination = words.at(-1) ?? "";
  const target = pathIn(layer, destination);
  const isModelled = !UNMODELLED_FLAGS.some((flag) => instruction.flags.has(flag));
  return words.slice(0, -1).flatMap((written): Copied[] => {
    const source = filledIn(written, variables);
    if (source === undefined || source.includes("**")) return [{ kind: "unknown", place }];
    const rest = restBelow(joinPath("/", `./${source}`), path);
    if (rest === undefined) return [];
    if (target === undefined || !isModelled) return [{ kind: "unknown", place }];
    // Without a slash, the destination may be a new name or a folder that exists. A file's name has a dot.
    const isNewName = rest === "" && /[^/.]\.?$/.test(destination) && nameOf(target).includes(".");
    return [{ kind: "copied", target: isNewName ? target : joinPath(target, rest || nameOf(path)), place }];
  });
}

function mayChange({ instruction }: Layer, name: string): boolean {
  const words = instruction.text.split(/[\s"'<>=;&|/]+/);
  return words.some((word) => word === name || (/\w.*\*|\*.*\w/.test(word) && matchesWildcard(word, name)));
}

/** `turbo prune` copies the manifests into `out`. Whether it copies another file depends on git and on its version. */
function prunedCopies({ place, workdir, instruction }: Layer, copy: Copied): Copied[] {
  if (copy.kind === "unknown" || workdir === undefined || nameOf(copy.target) !== "package.json")
    return [{ kind: "unknown", place }];
  const folders = instruction.text.includes("--docker") ? ["out/json", "out/full"] : ["out"];
  const relative = relativePath(workdir, copy.target);
  return folders.map((folder) => ({ kind: "copied", target: joinPath(workdir, `${folder}/${relative}`), place }));
}

/** Follows one file through a build. `path` is absent if the context lacks it. */
class Trace {
  private readonly done = new Map<Layer, Copied[]>();

  constructor(
    private readonly image: Image,
    private readonly name: string,
    private readonly path: string | undefined,
  ) {}

  after(layers: readonly Layer[]): Copied[] {
    let copies: Copied[] = [];
    for (const layer of layers) {
      const { keyword, flags } = layer.instruction;
      const mountsContext = keyword === "RUN" && this.path !== undefined && flags.get("mount")?.includes("bind");
      if (keyword === "COPY" || keyword === "ADD") copies = [...copies, ...this.addedBy(layer)];
      else if (keyword === "RUN" && (mountsContext || mayChange(layer, this.name)))
        copies = [{ kind: "unknown", place: layer.place }];
      else if (keyword === "RUN" && PRUNING.test(layer.instruction.text))
        copies = [...copies, ...copies.flatMap((copy) => prunedCopies(layer, copy))];
    }
    return copies;
  }

  private addedBy(layer: Layer): Copied[] {
    const known = this.done.get(layer);
    if (known) return known;
    // A stage that copies from itself must not be followed for ever.
    this.done.set(layer, []);
    const added = this.copiedBy(layer).slice(0, MAX_COPIES);
    this.done.set(layer, added);
    return added;
  }

  private copiedBy(layer: Layer): Copied[] {
    const written = layer.instruction.flags.get("from");
    if (written === undefined) return this.path === undefined ? [] : copiesBy(layer, this.path);
    const from = filledIn(written, layer.variables);
    if (from === undefined) return [{ kind: "unknown", place: layer.place }];
    const there = this.after(stageNamed(this.image.stages, from)?.layers ?? []);
    return there.flatMap((copy) => (copy.kind === "unknown" ? copy : copiesBy(layer, copy.target)));
  }
}

/** Whether the file is there after those layers, which are the whole image's unless others are given. It need not exist. */
export function presenceOf(
  survey: Survey,
  image: Image,
  path: string,
  layers: readonly Layer[] = image.final.layers,
): Presence {
  const relative = isWithin(path, image.context) ? relativePath(image.context, path) : undefined;
  const ignoreFile = ignoreFileOf(survey, image);
  const { excluding, problem } = survey.parsed(ignoreFile, parseDockerignore);
  if (problem) return { kind: "unknown", place: { path: ignoreFile, start: 0, end: 0 } };
  const pattern = relative === undefined ? undefined : excluding(relative);
  const inContext = relative === undefined || pattern ? undefined : `/${relative}`;
  const copies = new Trace(image, nameOf(path), inContext).after(layers);
  const copy = copies.findLast(({ kind }) => kind === "copied") ?? copies.at(-1);
  if (copy) return copy;
  return pattern ? { kind: "ignored", place: { path: ignoreFile, ...pattern } } : { kind: "not-copied" };
}
