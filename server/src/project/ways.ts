// The ways of the project round a file, and what becomes of a key on each.
import type { KeyReference } from "../references/key-reference";
import { roleOf } from "../packages/roles";
import { query, QueryMap, sameJson } from "../query";
import { findWays } from "../readers/ways";
import { follow, namesKey, type Answer, type Question } from "../readers/ways/fold";
import type { Way, WayInputs, WayProgram } from "../readers/ways/way";
import type { Place } from "../syntax/edits";
import type { Files } from "../workspace/files";
import { childOf, folderOf, isWithin } from "../workspace/paths";
import type { Evidence } from "./evidence";
import type { Project } from "./project";

export interface WayAnswer {
  readonly way: Way;
  readonly answer: Answer;
  /** Where the way's program reads the key, by file. */
  readonly reads: ReadonlyMap<string, readonly KeyReference[]>;
}

/** A template stands in for a file that does not exist. */
function standInFor(files: Files, envFile: string): string | undefined {
  return files.exists(envFile) || files.isOpen(envFile) ? envFile : files.templatesOf(envFile)[0];
}

/** A query for each key, so that a keystroke outdates only the answers whose line it moves. */
const linesOf = query(
  (files: Files, envFile: string) =>
    new QueryMap((key): Place | undefined => {
      const path = standInFor(files, envFile);
      const document = path === undefined ? undefined : files.document(path);
      const index = document?.keys.last.get(key);
      const setting = document?.settingAt(index);
      if (path === undefined || !document || index === undefined || !setting) return undefined;
      const start = document.source.startOf(index) + setting.keyStart;
      return { path, start, end: start + key.length };
    }, sameJson),
);

export class Ways {
  readonly all: readonly Way[];
  private readonly answers = new QueryMap((key) => this.findAnswers(key, undefined));

  constructor(private readonly inputs: WayInputs) {
    this.all = findWays(inputs);
  }

  /** The key's line in an env file, or in the template of one that does not exist. */
  readonly lineOf: Question["lineOf"] = (envFile, key) => linesOf(this.inputs.survey.files, envFile).get(key);

  /** The keys for which `lineOf` has a line, in the order of the file. */
  keysOf(envFile: string): string[] {
    const { files } = this.inputs.survey;
    const path = standInFor(files, envFile);
    const lines = path === undefined ? [] : [...(files.document(path)?.keys.last ?? [])];
    return lines.sort(([, a], [, b]) => a - b).map(([key]) => key);
  }

  /**
   * For the ways that concern the key: their program reads it, a step names it, or a line of an env file arrives.
   * It parses the files that read the key, so ask within `attempt` or `whenDone`.
   */
  answersFor(key: string, mode?: string): readonly WayAnswer[] {
    return mode === undefined ? this.answers.get(key) : this.findAnswers(key, mode);
  }

  /** It parses, as `answersFor` does. */
  readsOn({ program }: Way, key: string): ReadonlyMap<string, readonly KeyReference[]> {
    const { code } = this.inputs;
    if (!program || !code || program.needs?.(key) === false) return new Map();
    return code.readsOf(key, (path) => this.runs(program, path));
  }

  private runs({ folder, runs }: WayProgram, path: string): boolean {
    if (runs) return runs(path);
    const { packages, root } = this.inputs.survey;
    const home = packages.folderRound(folderOf(path)) ?? root;
    const own = packages.folderRound(folder) ?? root;
    const isInProgram = home === own ? isWithin(path, folder) : packages.dependenciesOf(folder).includes(home);
    return isInProgram && ["program", "config"].includes(roleOf(path, folder));
  }

  private findAnswers(key: string, mode: string | undefined): WayAnswer[] {
    return this.all.flatMap((way) => {
      if (way.program?.needs?.(key) === false) return [];
      const reads = this.readsOn(way, key);
      const answer = follow(way, { key, mode, lineOf: this.lineOf, isRead: reads.size > 0 });
      return reads.size > 0 || answer.kind === "arrives" || namesKey(way, key) ? { way, answer, reads } : [];
    });
  }
}

/** They last while the ways are found again, and so do the queries that are kept on them. */
const inputsByEvidence = query((project: Project) =>
  query(({ survey, readers }: Evidence): WayInputs => {
    const isCommitted = (path: string): boolean =>
      survey.files.exists(path) && !project.git.leavesOut(survey.root, path);
    return { survey, readers: readers.all, code: project.codeOf(childOf(survey.root, ".env")), isCommitted };
  }),
);
const waysOf = query((inputs: WayInputs) => new Ways(inputs));

/** Those of the project round any file. Nothing for a document that is not on disk. */
export function waysRound(project: Project, path: string): Ways | undefined {
  const evidence = project.evidenceFor(path);
  return evidence && waysOf(inputsByEvidence(project)(evidence));
}
