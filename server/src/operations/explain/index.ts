// Explains one key: what it is, where it is declared, set and read, and what becomes of it on each way to the program.
import { Analysis } from "../../analysis/analysis";
import { hasShownKey, shownKey, shownName, shownSample } from "../../analysis/gate";
import { declarationsToShow, descriptionOf, isRequiredKey, marksOf, typeNameOf } from "../../analysis/key-summary";
import type { AnalysedFile, Line } from "../../analysis/line";
import type { ErrorReporter } from "../../checking/checker";
import { declarationsOf } from "../../document/declarations";
import { EnvDocument } from "../../document/document";
import type { ExplainedUse, Explanation } from "../../explanation-protocol";
import { roleOf } from "../../packages/roles";
import type { Project } from "../../project/project";
import { allSteps } from "../../readers/ways/fold";
import type { KeyReference } from "../../references/key-reference";
import { whyUnreachable } from "../../rules/unreachable-key";
import { say, type Shown } from "../../values/shown";
import { nearest } from "../../values/spelling";
import { childOf } from "../../workspace/paths";
import { Refusal } from "../refusal";
import { isSameLine, onePerLine, Places } from "./places";
import { homeOf, keysAt, scopeOf, type KeyScope } from "./scope";
import { explainSettings } from "./settings";
import { explainWays } from "./ways";

export interface ExplainRequest {
  readonly key: string;
  /** Where the question comes from. */
  readonly folder: string;
  /** What to call a file. */
  readonly label: (path: string) => string;
  /** Without it, each way has the mode that its command starts. */
  readonly mode?: string | undefined;
  /** An env file whose values the program is started with, so that they beat those of the others. */
  readonly startFile?: string | undefined;
  /** Secrets are not masked. */
  readonly reveals?: boolean | undefined;
  readonly reportError: ErrorReporter;
}

/** All its settings or, failing those, the one that is commented out. */
function linesIn(project: Project, path: string, key: string): Line[] {
  const file = Analysis.of(project, path);
  const declaration = file && declarationsOf(file.document).get(key);
  if (!file || !declaration) return [];
  const settings = file.document.keys.definitionsOf(key);
  return (settings.length > 0 ? settings : [declaration.index]).map((index) => file.line(index)).filter(hasShownKey);
}

/** Those of the program come before those of its scripts and tests. */
function sortedReads({ reads }: KeyScope, home: string): KeyReference[] {
  const rank = (path: string): number => (roleOf(path, home) === "program" ? 0 : 1);
  const files = [...reads].sort(([a], [b]) => rank(a) - rank(b) || (a < b ? -1 : 1));
  return files.flatMap(([, inFile]) => inFile);
}

/** Without the lines that only pass the key on, which the ways show. */
function explainReads(
  reads: readonly KeyReference[],
  scope: KeyScope,
  file: AnalysedFile,
  places: Places,
): ExplainedUse[] {
  const { project } = file;
  const steps = scope.answers.flatMap(({ way }) => allSteps(way.steps));
  const assignments = new Set(steps.flatMap((step) => (step.kind === "assign" ? [...step.variables.values()] : [])));
  const uses = reads.flatMap((read): ExplainedUse[] => {
    const { path } = read;
    const place = places.at(read);
    const passing = [...assignments].filter((each) => each.place.path === path && each.uses.includes(read.key));
    if (passing.some((each) => isSameLine(places.at(each.place), place))) return [];
    const problem = whyUnreachable(project, path, project.files.readText(path) ?? "", read);
    const note = read.fallback ? say`default ${shownSample(file, read.key, read.fallback)}` : undefined;
    return [{ place, note, problems: problem ? [problem] : [] }];
  });
  return onePerLine(uses);
}

function refusalOf(project: Project, home: string, key: string): Refusal {
  const known = keysAt(project, home);
  const upper = key.toUpperCase();
  const meant =
    nearest(key, known, key.length < 5 ? 1 : 2) ?? known.find((each) => upper.length > 3 && each.includes(upper));
  const advice = meant === undefined ? "" : say` Did you mean ${shownName(meant)}?`;
  return new Refusal(say`Nothing here declares, sets or reads ${shownKey(key) ?? say`that key`}.${advice}`);
}

/** The keys that can be explained from a folder. */
export function explainableKeys(project: Project, folder: string): Shown[] {
  return keysAt(project, homeOf(project, folder));
}

/** A refusal for a key that the project does not know. It parses, so ask within `whenDone`. */
export function explain(project: Project, request: ExplainRequest): Explanation | Refusal {
  const { mode } = request;
  const home = homeOf(project, request.folder);
  const key = shownKey(request.key);
  if (key === undefined) return refusalOf(project, home, request.key);
  const scope = scopeOf(project, home, key, mode);
  const lines = scope.envFiles.flatMap((path) => linesIn(project, path, key));
  const reads = sortedReads(scope, home);
  if (lines.length + reads.length + scope.answers.length === 0) return refusalOf(project, home, key);

  const places = new Places(project, request.label);
  const settings = lines.filter(({ setting, file }) => setting && !file.context.isTemplate);
  // For a key that no env file has, this is the line that one would have.
  const anchor = childOf(home, ".env");
  const main =
    settings[0] ?? lines[0] ?? new Analysis(project, project.contextOf(anchor), EnvDocument.of(`${key}=\n`)).line(0);
  const inSchemas = reads.filter(({ role }) => role === "declare");
  const plainReads = reads.filter(({ role }) => role === "read");
  const fallback = declarationsToShow(main.file, key)[0]?.fallback;
  const isRequired = isRequiredKey(main);
  const hasDefault = fallback !== undefined || (reads.length > 0 && reads.every((read) => read.fallback !== undefined));
  const declared = [
    ...lines
      .filter((line) => !settings.includes(line))
      .map((line) => ({ place: places.ofLine(line), note: line.setting ? undefined : say`commented out` })),
    ...inSchemas.map((each) => ({ place: places.at(each) })),
  ];
  return {
    key,
    type: typeNameOf(main),
    isRequired,
    marks: [...marksOf(main), ...(fallback ? [say`default ${shownSample(main.file, key, fallback)}`] : [])],
    description: [main, ...lines].map(descriptionOf).find(Boolean) ?? "",
    declared: onePerLine(declared).map((use) => ({ ...use, problems: [] })),
    set: explainSettings(settings, scope.envFiles, { ...request, places, answers: scope.answers }),
    read: explainReads(plainReads, scope, main.file, places),
    ways: explainWays(scope.answers, { project, places, key, isRequired, hasDefault, mode }),
  };
}
