import type { Analysis } from "../analysis/analysis";
import { hasShownKey, MASK, shownName, shownReference, shownText, shownValue } from "../analysis/gate";
import { inferredTypeOf, schemaTypeOf } from "../analysis/key-summary";
import { overridesOf } from "../analysis/layering";
import type { Line } from "../analysis/line";
import { definitionBehind, type Occurrence, occurrenceAt, rangeOf } from "../analysis/occurrences";
import { nameFrom } from "../analysis/place-names";
import { namesOf } from "../analysis/respelling";
import { valueOf } from "../analysis/value";
import { definitionsReadBy, winningIndex } from "../analysis/winners";
import { decoratorsIn } from "../document/decorator-lines";
import type { Position } from "../syntax/source";
import { DECLARED_TYPES } from "../values/declared-types";
import { DECORATORS } from "../values/decorators";
import { joined, listed, say, type Shown } from "../values/shown";
import { listOf } from "../values/spelling";
import { parseUrl } from "../values/url";
import { chosenValueNote } from "./hover-environment";
import { layerTable, loaderTable } from "./hover-tables";
import { valueOfKey, valueOfLine } from "./hover-value";
import { explainLink, lossNote } from "./hover-ways";
import { documentationOn, headingOf } from "./key-card";
import { code, markdown, paragraphs, prose } from "./markdown";
import type { ShownHover } from "./shown-items";
import { codeHints } from "./usages";

export function hover(file: Analysis, position: Position, explainCommand?: string): ShownHover | undefined {
  const occurrence = occurrenceAt(file, position);
  if (!occurrence) return decoratorHover(file, position);
  const link = explainLink(file.project, file.path, occurrence.name, explainCommand);
  const value = occurrence.isReference
    ? describeReference(occurrence, link)
    : describeKey(occurrence.line, valueOfKey, link);
  return value ? { contents: markdown(value), range: rangeOf(occurrence) } : undefined;
}

function describeReference(occurrence: Occurrence, link: Shown): Shown {
  const target = definitionBehind(occurrence);
  // A reference may get a definition that a later one overrides.
  if (target) return describeKey(target, valueOfLine, link);
  const name = shownReference(occurrence.line, occurrence.span.start);
  const subject = name === undefined ? say`This name` : say`**${prose(name)}**`;
  return say`${subject} is not set here, so it comes from the process environment or the reference's default.`;
}

function describeKey(line: Line, describeValue: (line: Line) => Shown, link: Shown): Shown {
  if (!hasShownKey(line)) return "";
  const heading = joined([headingOf(line), link], " · ");
  if (!line.setting) return paragraphs([heading, say`Commented out, so it is not set here.`, documentationOn(line)]);
  return paragraphs([
    heading,
    chosenValueNote(line.file, line.key),
    describeValue(line),
    lossNote(line.file.project, line.file.context.family.names, line.key),
    beatenNote(line),
    overrideNote(line),
    !line.isOverridden && overridesOf(line).every(({ modes }) => modes) && typeNote(line),
    documentationOn(line),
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

function booleanNote(line: Line): Shown | undefined {
  const word = valueOf(line)?.toLowerCase();
  if (word !== "true" && word !== "false") return undefined;
  const converting = line.loaders.flatMap(({ readers }) => readers).find(({ booleanReader }) => booleanReader);
  if (converting)
    return say`${shownName(converting.tool)}'s ${code(shownName(converting.booleanReader) ?? "")} turns this text into a boolean.`;
  return word === "false"
    ? say`The program gets the text "false", which is truthy. In code, compare it with "true".`
    : say`The program gets text, not a boolean.`;
}

function typeNote(line: Line): Shown | undefined {
  const converted = schemaTypeOf(line);
  const type = line.spec.type?.text ?? inferredTypeOf(line);
  if (type === "boolean" && converted === undefined) return booleanNote(line);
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
  const { file, key, index, mainLoader } = line;
  const winner = file.lineOf(key);
  if (!winner || !file.document.keys.repeated.has(key)) return undefined;
  const read = mainLoader ? definitionsReadBy(file, key, mainLoader) : file.document.keys.definitionsOf(key);
  if (winner.index !== index) {
    const keeping = line.loaders.filter((loader) => winningIndex(file, key, loader) === index);
    if (keeping.length > 0) return say`This line is the one that counts for ${namesOf(keeping, line.loaders)}.`;
    return read.includes(index)
      ? say`**Overridden** by the definition on line ${winner.number}.`
      : say`This line is not read as a setting.`;
  }
  const earlier = read.filter((each) => file.line(each).isOverridden);
  const numbers = earlier.map((each) => say`${file.line(each).number}`);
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
