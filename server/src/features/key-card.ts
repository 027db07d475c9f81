// The parts of a key's description, which hover and completion share.
import { MASK, shownKey, shownNote, shownSample, shownValue } from "../analysis/gate";
import { declarationsToShow, descriptionOf, keyOf, marksOf, typeNameOf } from "../analysis/key-summary";
import type { Line } from "../analysis/line";
import { counted, joined, say, type Shown } from "../values/shown";
import { describeDeclarations } from "./declaration-card";
import { code, link, paragraphs, prose, valueText } from "./markdown";

export function headingOf(line: Line): Shown {
  const type = line.spec.type ? code(typeNameOf(line)) : typeNameOf(line);
  return joined([say`**${prose(shownKey(keyOf(line)) ?? MASK)}**`, type, ...marksOf(line)], " · ");
}

export function documentationOn(line: Line): Shown {
  const key = keyOf(line);
  const { deprecated, example, links } = line.spec;
  const note = (written: string): Shown => shownNote(line.file, key, written);
  return paragraphs([
    prose(descriptionOf(line)),
    describeDeclarations(line.file, declarationsToShow(line.file, key)),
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
