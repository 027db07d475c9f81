import type { Line } from "../analysis/line";
import { labelOf, shownReference } from "../analysis/gate";
import { meaningOf } from "../analysis/meaning";
import { isForward } from "../analysis/mismatch";
import { declarationAt } from "../document/declarations";
import { insertion } from "../syntax/edits";
import type { Reference } from "../syntax/statements";
import { say } from "../values/shown";
import { mismatchRule } from "./mismatch-rule";
import { loadersDo } from "./wording";

function firstForward(line: Line): Reference | undefined {
  return meaningOf(line).references.find((reference) => isForward(line, reference.name));
}

export const forwardReference = mismatchRule({
  name: "forward-reference",
  docs: {
    what: "The value refers to a key that is set further down, and the loader goes through the file once.",
    fix: "Moves that key up, with its comments.",
    example: { env: "URL=http://${HOST}/api\nHOST=db\n", loader: "compose" },
  },
  describe: (line, { loaders }) => {
    const reference = firstForward(line);
    const name = (reference && shownReference(line, reference.start)) ?? "a key that it refers to";
    return {
      span: reference,
      message: say`${loadersDo(loaders, say`expands ${labelOf(line)} before ${name} is set, further down`)}.`,
    };
  },
  otherwise: "Move that key up.",
  spells: false,
  moreFixes: (line) => {
    const { document } = line.file;
    const { source } = document;
    const target = line.targetOf(firstForward(line)?.name ?? "");
    if (!target) return [];
    const topOf = (index: number): number => source.startOf(declarationAt(document, index)?.firstComment ?? index);
    const moved = source.slice(topOf(target.index), target.start + target.statement.end) + document.lineBreak;
    const edits = [insertion(topOf(line.index), moved), { ...target.removal(), start: topOf(target.index) }];
    return [{ title: say`Move the key that it refers to above it`, edits, changes: [target.key] }];
  },
});
