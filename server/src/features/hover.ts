import type { Analysis } from "../analysis/analysis";
import { overridesOf } from "../analysis/layering";
import type { Line } from "../analysis/line";
import { hasShownKey, MASK, shownName, shownReference, shownText, shownValue } from "../analysis/gate";
import { outcomeOf } from "../analysis/outcome";
import { valueOf } from "../analysis/value";
import { decoratorsIn } from "../document/decorator-lines";
import { describeFailure, firstFailure } from "../loaders";
import type { Position } from "../syntax/source";
import { DECLARED_TYPES } from "../values/declared-types";
import { DECORATORS } from "../values/decorators";
import { joined, listed, say, type Shown } from "../values/shown";
import { listOf } from "../values/spelling";
import { parseUrl } from "../values/url";
import { layerTable, loaderTable } from "./hover-tables";
import { documentationOn, headingOf, inferredTypeOf, nameFrom, schemaTypeOf, valueCell } from "./key-card";
import { code, markdown, paragraphs, prose } from "./markdown";
import { definitionBehind, occurrenceAt, rangeOf, type Occurrence } from "./occurrences";
import { codeHints } from "./usages";
import type { ShownHover } from "./shown-items";

export function hover(file: Analysis, position: Position): ShownHover | undefined {
  const occurrence = occurrenceAt(file, position);
  if (!occurrence) return decoratorHover(file, position);
  const value = occurrence.isReference ? describeReference(occurrence) : describeKey(occurrence.line);
  return value ? { contents: markdown(value), range: rangeOf(occurrence) } : undefined;
}

function describeReference(occurrence: Occurrence): Shown {
  const target = definitionBehind(occurrence);
  if (target) return describeKey(target);
  const name = shownReference(occurrence.line, occurrence.span.start);
  const subject = name === undefined ? say`This name` : say`**${prose(name)}**`;
  return say`${subject} is not set here, so it comes from the process environment or the reference's default.`;
}

function describeKey(line: Line): Shown {
  if (!hasShownKey(line)) return "";
  if (!line.setting)
    return paragraphs([headingOf(line), say`Commented out, so it is not set here.`, documentationOn(line)]);
  return paragraphs([
    headingOf(line),
    beatenNote(line),
    valueParagraph(line),
    typeNote(line),
    documentationOn(line),
    overrideNote(line),
    loaderTable(line),
    layerTable(line.file, line.key),
    codeHints(line.file, line.key),
  ]);
}

function beatenNote(line: Line): Shown {
  const notes = overridesOf(line).map(({ winner, modes }) =>
    joined([code(nameFrom(line.file, winner.path)), modes && prose(shownName(listOf(modes, 3)))], " in "),
  );
  return notes.length > 0 ? say`**Overridden** by ${listed(notes, 3)}.` : "";
}

function valueParagraph(line: Line): Shown {
  const { file, mainLoader } = line;
  if (!line.isLoaderKnown || !mainLoader || line.isCall) return valueCell(line, valueOf(line));
  const failure = firstFailure(file.exactReadingBy(mainLoader));
  const isSet = typeof outcomeOf(line, mainLoader).value === "string";
  if (!failure)
    return isSet
      ? say`${shownName(mainLoader.name)} reads ${valueCell(line, valueOf(line))}`
      : say`${shownName(mainLoader.name)} does not set it.`;
  const otherwise = isSet ? say` Otherwise it would read ${valueCell(line, valueOf(line))}` : "";
  return say`${shownName(mainLoader.name)} ${shownName(describeFailure(failure))}.${otherwise}`;
}

function typeNote(line: Line): Shown | undefined {
  const converted = schemaTypeOf(line);
  const type = line.spec.type?.text ?? inferredTypeOf(line);
  if (type === "boolean" && converted === undefined)
    return say`The program gets the text "false", which is truthy. In code, compare it with "true".`;
  const value = valueOf(line);
  const shown = /^url$/i.test(type) && value !== undefined ? shownValue(line, value) : MASK;
  const url = parseUrl(shown);
  if (!url) return undefined;
  const { scheme, user, password, host, port, path, query } = url;
  const parts = Object.entries({ scheme, user, password: password ? MASK : "", host, port, path, query });
  return joined(
    parts.flatMap(([name, text]) => (text ? [say`${shownName(name)} ${code(shownText(text))}`] : [])),
    " · ",
  );
}

function overrideNote(line: Line): Shown | undefined {
  const { file, key } = line;
  const winner = file.lineOf(key);
  if (winner && line.isOverridden) return say`Overridden by the definition on line ${winner.number}.`;
  const earlier = file.document.keys
    .definitionsOf(key)
    .filter((index) => index !== line.index && file.line(index).isOverridden);
  const numbers = earlier.map((index) => say`${file.document.source.lineOf(index) + 1}`);
  return earlier.length === 0 ? undefined : say`Overrides line${earlier.length > 1 ? "s" : ""} ${listed(numbers, 5)}.`;
}

function decoratorHover(file: Analysis, position: Position): ShownHover | undefined {
  const offset = file.document.offsetAt(position);
  const line = file.lineAt(offset);
  const at = offset - line.start;
  const decorator = decoratorsIn(line.statement).find(
    (each) => each.start <= at && at <= each.end + 1 + (each.value?.text.length ?? 0),
  );
  const help = DECORATORS.find((each) => each.name === decorator?.name);
  if (!decorator || !help) return undefined;
  const typeName = decorator.name === "type" ? (shownName(decorator.value?.text) ?? "") : "";
  const type = DECLARED_TYPES.get(typeName);
  const options = type?.options.length
    ? say` Options: ${joined(
        type.options.map((option) => code(shownName(option))),
        ", ",
      )}.`
    : "";
  const value = paragraphs([
    say`**@${shownName(help.name)}**`,
    prose(shownName(help.documentation)),
    type && say`${code(typeName)}: ${prose(shownName(type.documentation))}${options}`,
  ]);
  return { contents: markdown(value), range: file.document.rangeOf(decorator, line.index) };
}
