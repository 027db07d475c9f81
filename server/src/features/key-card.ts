// The parts of a key's description, which hover and completion share.
import {
  isWithheld,
  MASK,
  shownDocumentation,
  shownKey,
  shownName,
  shownNote,
  shownSample,
  shownType,
  shownValue,
} from "../analysis/gate";
import type { Line } from "../analysis/line";
import { valueOf } from "../analysis/value";
import { settingIn } from "../document/decorator-lines";
import { contentOf } from "../syntax/statements";
import { isEncrypted } from "../values/encryption";
import { counted, joined, say, type Shown } from "../values/shown";
import { inferType, type ValueType } from "../values/types";
import { WELL_KNOWN_KEYS } from "../values/well-known";
import { declarationsToShow, describeDeclarations, docCommentOf } from "./declaration-card";
import { code, link, paragraphs, prose, valueText } from "./markdown";

function keyOf(line: Line): string {
  return settingIn(line.statement)?.key ?? "";
}

/** From its value or, where that is empty, from the template's. */
export function inferredTypeOf(line: Line): ValueType {
  const written = line.declarations.map(({ setting }) => contentOf(setting));
  return inferType(keyOf(line), [valueOf(line) ?? written[0], ...written.slice(1)].find(Boolean) ?? "");
}

/** What a schema in code calls its type. */
export function schemaTypeOf(line: Line): Shown | undefined {
  return shownName(declarationsToShow(line.file, keyOf(line))[0]?.type);
}

export function typeNameOf(line: Line): Shown {
  const { type } = line.spec;
  return type ? shownType(line.file, keyOf(line), type) : (schemaTypeOf(line) ?? shownName(inferredTypeOf(line)));
}

export function headingOf(line: Line): Shown {
  const { type, required, deprecated } = line.spec;
  const marks = [
    type && isEncrypted(line.content) && say`encrypted`,
    (required ?? line.file.code.declarationsOf(keyOf(line)).some(({ isRequired }) => isRequired)) && say`required`,
    isWithheld(line) && say`secret`,
    deprecated !== undefined && say`deprecated`,
  ];
  return joined(
    [
      say`**${prose(shownKey(keyOf(line)) ?? MASK)}**`,
      type ? code(shownType(line.file, keyOf(line), type)) : typeNameOf(line),
      ...marks,
    ],
    " · ",
  );
}

export function documentationOn(line: Line): Shown {
  const key = keyOf(line);
  const { deprecated, example, links } = line.spec;
  const declarations = declarationsToShow(line.file, key);
  const comments = [shownDocumentation(line), declarations.map((each) => docCommentOf(line.file, each)).find(Boolean)];
  const text =
    joined([...new Set(comments.filter(Boolean))], "\n") || (shownName(WELL_KNOWN_KEYS.get(key)?.documentation) ?? "");
  const note = (written: string): Shown => shownNote(line.file, key, written);
  return paragraphs([
    prose(text),
    describeDeclarations(line.file, declarations),
    deprecated && say`Deprecated: ${prose(note(deprecated))}`,
    example !== undefined && say`Example: ${valueText(shownSample(line.file, key, example))}`,
    joined(
      links.map(({ title, url }) => link(title && note(title), note(url))),
      " · ",
    ),
  ]);
}

export function lengthOf(value: string): Shown {
  return counted(Array.from(value).length, "character");
}

/** As Markdown. */
export function valueCell(line: Line, value: string | undefined): Shown {
  if (value === undefined) return say`*known only at run time*`;
  const shown = shownValue(line, value);
  return shown === MASK ? say`${MASK} (${lengthOf(value)})` : valueText(shown);
}
