import { pushTo } from "../collections";
import { query } from "../query";
import type { Files } from "../workspace/files";
import { ancestorsOf } from "../workspace/paths";
import { inPrecedence } from "./precedence";
import { filesOf, type Reader } from "./reader";
import type { Survey } from "./survey";
import { TOOLS } from "./tools";
import { withVersion } from "./versioning";

export const SEARCH_WORDS: readonly string[] = [...new Set(TOOLS.flatMap((tool) => tool.searchWords ?? []))];

/** A bundler also ships the keys with its prefix that another loader has put into the process. */
function withBundlersPrefixes(reader: Reader, bundlersWithin: ReadonlyMap<string, readonly Reader[]>): Reader {
  if (reader.publicPrefixes || reader.runtime === undefined) return reader;
  const below = (bundlersWithin.get(reader.folder) ?? []).filter(
    ({ runtime }) => runtime?.name === reader.runtime?.name,
  );
  return { ...reader, publicPrefixes: [...new Set(below.flatMap((each) => each.publicPrefixes ?? []))] };
}

/** A script or a call may name its files in another letter case than the disk does. */
function withSpelledPaths(reader: Reader, files: Files): Reader {
  if (!files.host.ignoresCase) return reader;
  const spelled = (paths: readonly string[]): string[] => [...new Set(paths.map((path) => files.spelled(path)))];
  const { folder, stacks, otherModes, alsoSees, presets } = reader;
  return {
    ...reader,
    folder: files.spelled(folder),
    stacks: stacks.map((stack) => ({ ...stack, files: spelled(stack.files) })),
    otherModes: otherModes && spelled(otherModes),
    alsoSees: alsoSees && spelled(alsoSees),
    presets: presets && { ...presets, files: spelled(presets.files) },
  };
}

/** A query for each tool. */
const FINDERS = TOOLS.map((tool) =>
  query((survey: Survey) =>
    tool.find(survey).map((reader) => withVersion(survey, withSpelledPaths(reader, survey.files))),
  ),
);

/** All the readers of a project. */
export class Readers {
  readonly all: readonly Reader[];
  private readonly byFile = new Map<string, Reader[]>();

  constructor(survey: Survey) {
    const found = FINDERS.flatMap((find) => find(survey));
    const bundlersWithin = new Map<string, Reader[]>();
    for (const bundler of found.filter(({ publicPrefixes }) => publicPrefixes?.length))
      for (const folder of ancestorsOf(bundler.folder)) pushTo(bundlersWithin, folder, bundler);
    this.all = found.map((reader) => withBundlersPrefixes(reader, bundlersWithin));
    for (const reader of this.all) for (const path of filesOf(reader).keys()) pushTo(this.byFile, path, reader);
  }

  /** The readers of a file that has these names, the main one first. */
  of(names: readonly string[]): Reader[] {
    return inPrecedence([...new Set(names.flatMap((name) => this.byFile.get(name) ?? []))]);
  }

  /** The files that are loaded with one of these, or whose references see one. */
  loadedWith(names: readonly string[]): string[] {
    const involved = this.all.map((reader) => new Set([...filesOf(reader).keys(), ...(reader.alsoSees ?? [])]));
    return [...new Set(involved.filter((paths) => names.some((name) => paths.has(name))).flatMap((each) => [...each]))];
  }
}
