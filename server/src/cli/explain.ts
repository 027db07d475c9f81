import type { ExplainedPlace, Explanation, Remark, Verdict } from "../explanation-protocol";
import { placeText } from "../explanation-wording";
import { explanationLines } from "../features/explanation-text";
import { explain as explainKey } from "../operations/explain";
import { Refusal } from "../operations/refusal";
import { whenDone } from "../query";
import { requireKnownMode } from "../operations/modes";
import { childOf } from "../workspace/paths";
import { displayPath, EXIT, folderNamed, note, parse, projectWith, UsageError } from "./arguments";
import { reportRuleError } from "./report";
import { terminalWidth, writeJson, writeLines } from "./terminal";
import { noteUnread } from "./unread";

const ARRIVES: Readonly<Record<Verdict, boolean | null>> = {
  arrives: true,
  lost: false,
  deliberate: false,
  unset: false,
  unknown: null,
};

export async function explain(args: string[]): Promise<number> {
  const { values: flags, positionals } = parse(args, {
    mode: { type: "string" },
    folder: { type: "string" },
    json: { type: "boolean" },
    reveal: { type: "boolean" },
  });
  const [key] = positionals;
  if (!key || positionals.length > 1)
    throw new UsageError("explain takes one key, as in: envsight explain DATABASE_URL");
  if (key.includes("=")) throw new UsageError("explain takes the name of a key, without its value.");
  const folder = folderNamed(flags.folder);
  const project = projectWith();
  const anchor = childOf(folder, ".env");
  project.folders = [project.rootOf(anchor) ?? folder];
  await project.loadParsers([anchor]);
  if (flags.mode !== undefined) requireKnownMode(project, anchor, flags.mode);

  const request = { key, folder, label: displayPath, mode: flags.mode, reveals: flags.reveal };
  const result = await whenDone(() => explainKey(project, { ...request, reportError: reportRuleError }));
  if (result instanceof Refusal) note(result.message);
  else if (flags.json) writeJson(asJson(result), 2);
  else writeLines(explanationLines(result, terminalWidth()));
  await noteUnread(project, [anchor]);
  return result instanceof Refusal ? EXIT.findings : EXIT.ok;
}

function jsonPlace({ file, line }: ExplainedPlace): object {
  return { file, line };
}

function asJson({ key, type, isRequired, declared, set, read, ways }: Explanation): object {
  const clauseOf = ({ text, place }: Remark): string => (place ? `${text} (${placeText(place)})` : text);
  return {
    key,
    type,
    required: isRequired,
    declared: declared.map(({ place }) => jsonPlace(place)),
    set: set.map(({ place, wins, value }) => ({ ...jsonPlace(place), wins, value: value ?? null })),
    read: read.map(({ place }) => jsonPlace(place)),
    ways: ways.flatMap(({ starts, verdict, outcome, steps, advice }) => {
      const result = outcome.place ? `${outcome.text} ${placeText(outcome.place)}` : outcome.text;
      const reasons = steps.length > 0 ? `: ${steps.map(clauseOf).join("; ")}` : "";
      return starts.map(({ name, place: start }) => ({
        name,
        start: jsonPlace(start),
        steps: steps.map(({ place }) => jsonPlace(place ?? start)),
        arrives: ARRIVES[verdict],
        why: `${result}${reasons}.${advice ? ` ${advice}` : ""}`,
      }));
    }),
  };
}
