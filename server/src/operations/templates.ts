// What the chores that pass keys between an env file and its template have in common.
import type { Analysis } from "../analysis/analysis";
import { whyNotCopied, whyUnreadable } from "../analysis/copying";
import { harmlessCommentsIn, harmlessValue, hasShownKey } from "../analysis/gate";
import { declaredKeys } from "../analysis/pairing";
import { isSopsMetadata } from "../document/sops";
import { templatesFor } from "../project/context";
import { isEnvFile } from "../workspace/file-names";
import { childOf, folderOf } from "../workspace/paths";
import { refuseFor } from "./refusal";

/** Refuses if a template of the file is there but cannot be read, which must not pass for having none. */
export function requireReadableTemplates({ project: { files }, path }: Analysis): void {
  const folder = folderOf(path);
  // A broken link or a pipe is listed as no env file.
  const irregular = [...files.list(folder).values()]
    .filter(({ kind }) => kind === "unreadable" || kind === "special")
    .map(({ name }) => childOf(folder, name))
    .filter((each) => isEnvFile(each) && files.isAmong(path, files.targetsOf(each)));
  for (const template of [...templatesFor(path, files), ...irregular]) refuseFor(whyUnreadable(files, template));
}

/** The keys of a file that no template declares, and the lines that declare them without giving a secret away. */
export function linesForTemplate(file: Analysis): { keys: string[]; lines: string[] } {
  const declared = declaredKeys(file);
  const added = [...file.document.keys.last]
    .filter(([key]) => !isSopsMetadata(file.document, key))
    .sort(([, a], [, b]) => a - b)
    .flatMap(([key, index]) => (declared.has(key) || !hasShownKey(file.line(index)) ? [] : [file.line(index)]));
  const harmlessComments = harmlessCommentsIn(file);
  const lines = added.flatMap((line, order) => {
    const comments = harmlessComments(line);
    const gap = comments.length > 0 && (order > 0 || declared.size > 0) ? [""] : [];
    return [...gap, ...comments, `${line.key}=${harmlessValue(line)}`];
  });
  refuseFor(whyNotCopied(file.project.files, file.path, lines.join("")));
  return { keys: added.map(({ key }) => key), lines };
}
