// One file's column.
import { labelOf, shownName } from "../../analysis/gate";
import { isSupplied, overridesOf, placementsFor } from "../../analysis/layering";
import type { AnalysedFile, Line } from "../../analysis/line";
import { pairingOf } from "../../analysis/pairing";
import { nameFrom } from "../../analysis/place-names";
import { valueOf } from "../../analysis/value";
import { declarationsOf } from "../../document/declarations";
import type { EnvFile } from "../../document/document";
import { isLeftToDo, todosOf, type Todo } from "../../operations/setup/todos";
import { templateNameOf } from "../../rules/missing-keys";
import { isPlaceholder } from "../../values/placeholders";
import { joined, listed, say, type Shown } from "../../values/shown";
import { nameOf } from "../../workspace/paths";
import {
  type CheckedFile,
  type Column,
  defaultNote,
  type Entry,
  entryOfLine,
  faultsAmong,
  withProblems,
} from "./column";
import { problemsByKey } from "./problems";

export function fileColumn(checked: CheckedFile): Column {
  const { file, findings } = checked;
  const problems = problemsByKey(checked);
  const faults = faultsAmong(findings);
  const { isTemplate } = file.context;
  const needs = isTemplate ? new Map<string, Shown>() : needsOf(file);
  const overriding = overridingIn(file);
  const todos = new Map<string, Todo>(
    todosOf(file, findings)
      .filter(isLeftToDo)
      .map((todo) => [todo.key, todo]),
  );
  const entryOf = (key: string): Entry => {
    const line = file.lineOf(key);
    if (!line) return isTemplate ? absentFromTemplate(file, key) : absent(file, key, needs.get(key));
    const entry = entryOfLine(line, valueOf(line), faults.get(line.index));
    if (isTemplate) return { ...entry, isNeutral: line.content === "" || isPlaceholder(line.content) };
    const { overriddenBy, note } = overriding(line);
    return note ? { ...entry, overriddenBy, note: entry.note ? say`${entry.note} ${note}` : note } : entry;
  };
  return {
    title: shownName(nameOf(file.path)),
    paths: [file.path],
    entryOf: (key) => withTodo(withProblems(entryOf(key), problems.get(key)), todos.get(key)),
  };
}

function withTodo(entry: Entry, todo: Todo | undefined): Entry {
  return todo ? { ...entry, isToFill: true, note: entry.note ?? say`To fill in: ${todo.reason}.` } : entry;
}

/** The keys that the rules find missing, each with the reason. */
function needsOf(file: AnalysedFile): Map<string, Shown> {
  const { missing, missingRequired, missingInCode, missingForTools, unknown } = pairingOf(file);
  const needs = new Map<string, Shown>();
  for (const each of missing) needs.set(each.setting.key, say`${templateNameOf(file, each)} has this key.`);
  for (const each of missingRequired)
    needs.set(each.setting.key, say`${templateNameOf(file, each)} requires this key.`);
  for (const [key, { by }] of missingForTools) needs.set(key, say`${shownName(by)} requires this key.`);
  for (const each of missingInCode) needs.set(each.key, say`${shownName(file.code.placeOf(each))} requires this key.`);
  for (const [written, meant] of unknown) {
    const line = file.lineOf(written);
    if (meant !== undefined && line) needs.set(meant, say`${labelOf(line)} may be a misspelling of this key.`);
  }
  return needs;
}

function absentFromTemplate(file: AnalysedFile, key: string): Entry {
  const commented = declarationsOf(file.document).get(key);
  if (commented)
    return { state: "unset", isNeutral: true, line: file.line(commented.index), note: say`Commented out.` };
  return { state: "unset", addTo: file.path };
}

function absent(file: AnalysedFile, key: string, need: Shown | undefined): Entry {
  const addTo = file.path;
  const supplier = isSupplied(file, key) ? supplierOf(file, key) : undefined;
  if (supplier)
    return { state: "unset", isNeutral: true, addTo, note: say`${nameFrom(file, supplier.path)} supplies it.` };
  const byDefault = defaultNote(file, key);
  if (byDefault || !need) return { state: "unset", addTo, note: byDefault };
  return { state: "missing", addTo, note: need };
}

/** Nothing where no reader is known to load the two files together. */
function supplierOf(file: AnalysedFile, key: string): EnvFile | undefined {
  const layers = placementsFor(file, key).flatMap(({ higher, lower }) => [...higher, ...lower]);
  return layers.find(({ document }) => document.keys.last.has(key));
}

type Overriding = Pick<Entry, "overriddenBy" | "note">;

/** Overridden means in the file's own mode. The note has the other modes too. */
function overridingOf(line: Line): Overriding {
  const { file, key } = line;
  const winner = placementsFor(file, key)[0]?.higher.find(({ document }) => document.keys.last.has(key));
  const sentences = overridesOf(line).map(({ winner: { path }, modes }) => {
    const where = modes ? say` in ${listed(modes.map((mode) => shownName(mode)))}` : "";
    return say`${nameFrom(file, path)} overrides it${where}.`;
  });
  return { overriddenBy: winner?.path, note: joined(sentences, " ") };
}

/** Keys that have the same main reader, and that the same layers set, share one answer. */
function overridingIn(file: AnalysedFile): (line: Line) => Overriding {
  const known = new Map<string, Overriding>();
  return (line) => {
    const [placement] = placementsFor(file, line.key);
    if (!placement) return {};
    const setters = file.context.layers.map(({ document }) => Number(document.keys.last.has(line.key)));
    const id = `${file.selection.placements.indexOf(placement)} ${setters.join("")}`;
    const overriding = known.get(id) ?? overridingOf(line);
    known.set(id, overriding);
    return overriding;
  };
}
