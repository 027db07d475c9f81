import { Analysis } from "../analysis/analysis";
import type { AnalysedFile, Line } from "../analysis/line";
import { maskedOn } from "../analysis/masking";
import { meaningOf } from "../analysis/meaning";
import { outcomeOf } from "../analysis/outcome";
import { LIMITS } from "../limits";
import { LOADERS } from "../loaders";
import { isRuntime, type Loader } from "../loaders/loader";
import { EnvDocument } from "../document/document";
import { layerOf } from "../workspace/file-names";
import { CASCADES, modesOf, readStack, stackFor } from "../readers/layers";
import { nameOf } from "../workspace/paths";
import { lengthOf, shownValue } from "./key-card";
import { code, table, valueText } from "./markdown";

/** Every loader reads such a line alike. */
const PLAIN_SETTING = /^[A-Za-z_]\w*=[\w.,:/@+-]*\n?$/;

/** What all the loaders make of a line, grouped by result; nothing if they agree. The file's own are in bold. */
export function loaderTable(shown: Line): string | undefined {
  const { project, context, document, selection } = shown.file;
  if (PLAIN_SETTING.test(shown.statement.text) || shown.isCall || document.lineCount > LIMITS.comparedLines)
    return undefined;
  // A copy, so that the open document does not keep twelve scans up to date from now on.
  const line = new Analysis(project, context, EnvDocument.of(document.text)).line(shown.index);
  const values = LOADERS.flatMap((loader) => outcomeOf(line, loader).value ?? []).filter((value) => !isRuntime(value));
  const hidesValues = [line.content, ...values].some((value) => maskedOn(line, value) !== value);
  const groups = new Map<string, { result: string; names: string[] }>();
  for (const loader of LOADERS) {
    const { id, result } = resultOf(line, loader, hidesValues);
    const name = selection.loaders.includes(loader) ? `**${loader.id}**` : loader.id;
    const group = groups.get(id) ?? { result, names: [] };
    group.names.push(name);
    groups.set(id, group);
  }
  return groups.size < 2
    ? undefined
    : table(
        ["Loader", "Reads"],
        [...groups.values()].map(({ names, result }) => [names.join(", "), result]),
      );
}

function resultOf(line: Line, loader: Loader, hidesValues: boolean): { id: string; result: string } {
  const { value, failure, swallows, runsOn } = outcomeOf(line, loader);
  const remark = (text: string): { id: string; result: string } => ({ id: text, result: `*${text}*` });
  if (failure) return remark(failure.kind === "exceeds-limit" ? "too long to work out" : "fails to load the file");
  if (swallows !== undefined || runsOn) return remark("takes the next line too");
  if (typeof value !== "string") return remark("not set");
  if (isRuntime(value)) return remark("known only at run time");
  return { id: `=${value}`, result: hidesValues ? lengthOf(value) : valueText(value) };
}

/** Which file wins in which mode, if another layer sets the key too. */
export function layerTable(file: AnalysedFile, key: string, always: boolean = false): string | undefined {
  const { framework } = file.selection;
  const others = file.context.layers.filter((layer) => layer.document.keys.last.has(key));
  const own = file.lineOf(key);
  const isBuiltFromLayers =
    framework &&
    own &&
    meaningOf(own).references.some(({ name }) =>
      file.context.layers.some((layer) => layer.document.keys.last.has(name)),
    );
  if (!layerOf(file.path) || (others.length === 0 && !always && !isBuiltFromLayers)) return undefined;
  const loader = file.selection.loaders[0];
  if (!framework || !loader)
    return always || others.length === 0
      ? undefined
      : `Also set in ${others.map((layer) => code(nameOf(layer.path))).join(", ")}.`;
  const family = [file, ...file.context.layers];
  const rows = modesOf(framework, family).map((mode) => {
    const stack = stackFor(framework, mode, family);
    const winner = stack.find((layer) => layer.document.keys.last.has(key));
    const line = winner && file.sibling(winner.path)?.lineOf(key);
    if (!line) return [mode, "*none*", "*not set*"];
    const value = readStack(framework, loader, stack).get(key) ?? undefined;
    return [mode, code(nameOf(line.file.path)), shownValue(line, isRuntime(value) ? undefined : value)];
  });
  return table([`${CASCADES[framework].title} mode`, "File that wins", "Value"], rows);
}
