// What hover and completion say of a key that the program's own schema declares.
import type { AnalysedFile } from "../analysis/line";
import { mayShowSample, shownName, shownNote, shownSample } from "../analysis/gate";
import type { KeyDeclaration } from "../code/libraries/schema";
import { joined, listed, say, type Shown } from "../values/shown";
import { code, fileLink, prose, valueText } from "./markdown";

const MOST_MEMBERS = 20;
const MOST_PLACES = 3;

/** Those that may be shown. */
function membersToShow(file: AnalysedFile, { key, members = [] }: KeyDeclaration): Shown[] {
  return members
    .filter((member) => member !== "" && mayShowSample(file, key, member))
    .map((member) => shownSample(file, key, member));
}

/** As Markdown: its members, limits and default, and a link to each place that declares it. */
export function describeDeclarations(file: AnalysedFile, declarations: readonly KeyDeclaration[]): Shown {
  const [main] = declarations;
  if (!main) return "";
  const members = membersToShow(file, main).map(code);
  const more = members.length > MOST_MEMBERS ? ", …" : "";
  const facts = joined(
    [
      members.length > 0 && say`one of ${joined(members.slice(0, MOST_MEMBERS), ", ")}${more}`,
      ...main.limits.map((limit) => prose(shownNote(file, main.key, limit))),
      main.fallback !== undefined && say`default ${valueText(shownSample(file, main.key, main.fallback))}`,
    ],
    " · ",
  );
  const places = declarations.map((each) =>
    fileLink(shownName(file.code.placeOf(each)), file.project.uriOf(each.path), file.code.lineOf(each)),
  );
  const origin = say`Declared with ${prose(shownName(main.library))} in ${listed([...new Set(places)], MOST_PLACES)}`;
  return facts ? say`${origin}: ${facts}` : say`${origin}.`;
}
