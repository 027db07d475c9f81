import { Analysis } from "../analysis/analysis";
import { shownName, shownValue } from "../analysis/gate";
import { filesIn, placementsFor, winningFile } from "../analysis/layering";
import type { AnalysedFile, Line } from "../analysis/line";
import { meaningOf } from "../analysis/meaning";
import { outcomeOf } from "../analysis/outcome";
import { nameFrom } from "../analysis/place-names";
import { namesOf } from "../analysis/respelling";
import { EnvDocument } from "../document/document";
import { LIMITS } from "../limits";
import { COMMON_LOADERS } from "../loaders";
import { isRuntime, type Loader } from "../loaders/loader";
import { outsideOf, readStack } from "../project/selection";
import { stacksWith } from "../readers/reader";
import { counted, joined, say, type Shown } from "../values/shown";
import { lengthOf, valueCell } from "./key-card";
import { code, paragraphs, prose, table, valueText } from "./markdown";

/** Every loader reads such a line alike. */
const PLAIN_SETTING = /^[A-Za-z_]\w*=[\w.,:/@+-]*\n?$/;

const MOST_OTHER_READINGS = 3;
const MOST_MODES = 12;

/** What the file's own loaders make of a line, in bold, and then the common ones that differ; nothing if all agree. */
export function loaderTable(shown: Line): Shown | undefined {
  const { project, context, document } = shown.file;
  if (PLAIN_SETTING.test(shown.statement.text) || shown.isCall || document.lineCount > LIMITS.comparedLines)
    return undefined;
  // A copy, so that the open document does not keep the other loaders' scans up to date from now on.
  const line = new Analysis(project, context, EnvDocument.of(document.text)).line(shown.index);
  const own = line.isLoaderKnown ? line.loaders : [];
  const loaders = [...own, ...COMMON_LOADERS.filter((common) => !own.some(({ id }) => id === common.id))];
  const values = loaders.flatMap((loader) => outcomeOf(line, loader).value ?? []).filter((value) => !isRuntime(value));
  const hidesValues = [line.content, ...values].some((value) => shownValue(line, value) !== value);
  const groups = new Map<string, { result: Shown; names: Set<Shown>; isOwn: boolean }>();
  loaders.forEach((loader, order) => {
    const isOwn = order < own.length;
    const { id, result } = resultOf(line, loader, hidesValues);
    const group = groups.get(id) ?? { result, names: new Set<Shown>(), isOwn };
    const name = namesOf([loader], loaders);
    if (group.isOwn === isOwn) group.names.add(isOwn ? say`**${name}**` : name);
    groups.set(id, group);
  });
  const ownCount = [...groups.values()].filter(({ isOwn }) => isOwn).length;
  const rows = [...groups.values()].slice(0, Math.max(1, ownCount) + MOST_OTHER_READINGS);
  return rows.length < 2
    ? undefined
    : table(
        [say`Loader`, say`Reads`],
        rows.map(({ names, result }) => [joined([...names], ", "), result]),
      );
}

function resultOf(line: Line, loader: Loader, hidesValues: boolean): { id: string; result: Shown } {
  const { value, failure, swallows, runsOn } = outcomeOf(line, loader);
  const remark = (text: Shown): { id: string; result: Shown } => ({ id: text, result: say`*${text}*` });
  if (failure)
    return remark(failure.kind === "exceeds-limit" ? say`too long to work out` : say`fails to load the file`);
  if (swallows !== undefined || runsOn) return remark(say`includes the next line`);
  if (typeof value !== "string") return remark(say`not set`);
  if (isRuntime(value)) return remark(say`known only at run time`);
  return { id: `=${value}`, result: hidesValues ? lengthOf(value) : valueText(shownValue(line, value)) };
}

/** Which file wins in which mode, if another layer sets the key too. */
export function layerTable(file: AnalysedFile, key: string, always: boolean = false): Shown | undefined {
  const { layers, family } = file.context;
  const others = layers.filter((layer) => layer.document.keys.last.has(key));
  const reader = placementsFor(file, key)[0]?.reader;
  const loader = reader?.loader;
  if (!reader || !loader || reader.stacks.length < 2 || file.context.isTemplate) {
    const names = others.slice(0, MOST_MODES).map((layer) => code(nameFrom(file, layer.path)));
    if (others.length > MOST_MODES) names.push(say`and ${counted(others.length - MOST_MODES, "more file")}`);
    return always || names.length === 0 ? undefined : say`Also set in ${joined(names, ", ")}.`;
  }
  const own = file.lineOf(key);
  const isBuiltFromLayers =
    own && meaningOf(own).references.some(({ name }) => layers.some((layer) => layer.document.keys.last.has(name)));
  if (others.length === 0 && !always && !isBuiltFromLayers) return undefined;
  // The modes that load this file come first where not all fit.
  const fitting = new Set([...new Set([...stacksWith(reader, family.names), ...reader.stacks])].slice(0, MOST_MODES));
  const rows = reader.stacks
    .filter((stack) => fitting.has(stack))
    .map((stack) => {
      const mode = stack.mode === undefined ? say`*default*` : prose(shownName(stack.mode));
      const files = filesIn(file, stack);
      const winner = winningFile(files, key, reader);
      const line = winner && file.sibling(winner.path)?.lineOf(key);
      if (!line) return [mode, say`*none*`, say`*not set*`];
      const value =
        readStack(loader, reader.sees, files, outsideOf(loader, reader, family, files)).values.get(key) ?? undefined;
      return [mode, code(nameFrom(file, line.file.path)), valueCell(line, isRuntime(value) ? undefined : value)];
    });
  const left = reader.stacks.length - rows.length;
  return paragraphs([
    table([say`${shownName(reader.tool)} mode`, say`File that wins`, say`Value`], rows),
    left > 0 && say`And ${counted(left, "more mode")}.`,
  ]);
}
