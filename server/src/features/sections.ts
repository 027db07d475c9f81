// A file's sections, with titles that may be shown.
import { shownHeading } from "../analysis/gate";
import { headingsOf, withoutRules, type Heading } from "../document/headings";
import type { Source } from "../syntax/source";
import { reworded, type Shown } from "../values/shown";

export interface Section extends Omit<Heading, "text"> {
  readonly title: Shown;
}

export function sectionsOf(source: Source): Section[] {
  return headingsOf(source).map(({ text, ...extent }) => ({
    ...extent,
    title: reworded(shownHeading(text), withoutRules),
  }));
}
