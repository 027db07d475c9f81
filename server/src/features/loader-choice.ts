import type { WorkspaceEdit } from "vscode-languageserver";
import type { Analysis } from "../analysis/analysis";
import { whySealed } from "../analysis/copying";
import { loadersNamed } from "../loaders";
import { directivesOf } from "../syntax/directives";
import { insertion, type Edit } from "../syntax/edits";
import { topOf } from "./code-actions";
import { editOf } from "./locations";
import { refuseFor } from "../operations/refusal";

/** Writes the choice into the file as a comment, where the command line sees it too. No ids means detect. */
export function chooseLoaders(file: Analysis, ids: readonly string[]): WorkspaceEdit {
  refuseFor(whySealed(file.project.files, file.path));
  const removals = file.document.keys.directives.flatMap((index): Edit[] => {
    const line = file.line(index);
    const directives = line.statement.kind === "comment" ? directivesOf(line.statement) : [];
    const old = directives.filter(({ name }) => name === "loader");
    return old.length > 0 && old.length === directives.length
      ? [line.removal()]
      : old.map((span) => line.replace(span, ""));
  });
  const chosen = loadersNamed(ids)
    .map(({ id }) => id)
    .join(",");
  const added = chosen ? [insertion(topOf(file), `# envsight: loader=${chosen}${file.document.lineBreak}`)] : [];
  return editOf(file, [...added, ...removals]);
}
