// What brings an env file level with its template, or a template with its env file.
import type { Analysis } from "../analysis/analysis";
import { whyKeyNotCopied, whyNotCopied, whyUnreadable } from "../analysis/copying";
import { keyLabel, shownKey, shownName } from "../analysis/gate";
import { wouldOverride } from "../analysis/layering";
import { declaredKeys, isExpected, pairingOf } from "../analysis/pairing";
import { verify, type Proposal } from "../analysis/verification";
import { specOf, type Declaration } from "../document/declarations";
import { isSopsFile, isSopsMetadata } from "../document/sops";
import { addKeys, templateNameOf } from "../rules/missing-keys";
import { renameKey } from "../rules/proposals";
import { listed, say, type Shown } from "../values/shown";
import { nameOf } from "../workspace/paths";
import { Refusal, refuseFor } from "./refusal";
import { renamedKeysOf, type RenamedKey } from "./renamed-keys";
import { linesForTemplate, requireReadableTemplates } from "./templates";

export interface Sync {
  /** The name of the file that the keys come from. */
  readonly source: Shown;
  /** All of its edits. */
  readonly addition: Proposal;
  readonly added: readonly string[];
  /** The lines that get a new key, and keep their values. */
  readonly renamed: readonly RenamedKey[];
  /** The old lines of these stay as they are, unless the user confirms them. */
  readonly maybeRenamed: readonly RenamedKey[];
  /** The file's other keys that the template does not have. They stay too. */
  readonly undeclared: readonly Shown[];
  /** The keys that are not added. */
  readonly leftOut: readonly { readonly label: Shown; readonly reason: Shown }[];
}

/** `confirmed` has the old names of the likely renames that the user has agreed to. */
export function syncOf(file: Analysis, confirmed: readonly string[] = []): Sync {
  return file.context.isTemplate ? fromEnvFile(file) : fromTemplate(file, confirmed);
}

/** The file after all the edits. Refuses if an open quote or a backslash at its end would swallow the new lines. */
export function synced(file: Analysis, { addition, added, renamed }: Sync): Analysis {
  const after = file.withEdits(addition.edits);
  if (!file.project.files.document(file.path) || addition.edits.length === 0) return after;
  const keys = [...added, ...renamed.map(({ to }) => to)];
  if (keys.every((key) => after.document.keys.last.has(key)) && verify(file, addition)) return after;
  throw new Refusal(
    say`${shownName(nameOf(file.path))} is unchanged, as new lines at its end would not be read as written. Look for a problem in that file, such as an unclosed quote.`,
  );
}

function onlyAdding(source: Shown, addition: Proposal): Sync {
  const added = addition.changes ?? [];
  return { source, addition, added, renamed: [], maybeRenamed: [], undeclared: [], leftOut: [] };
}

function fromEnvFile(template: Analysis): Sync {
  const { document, context } = template;
  const file = context.target && template.sibling(context.target.path);
  const { files } = template.project;
  const [target] = files.targetsOf(template.path);
  if (target !== undefined) refuseFor(whyUnreadable(files, target));
  const source = shownName(nameOf(target ?? ".env"));
  if (!file) throw new Refusal(say`there is no ${source} to take keys from.`);
  const { keys, lines } = linesForTemplate(file);
  const edits = [document.appendingLines(lines)];
  return onlyAdding(source, { title: say`Add keys`, edits, changes: keys });
}

function fromTemplate(file: Analysis, confirmed: readonly string[]): Sync {
  requireReadableTemplates(file);
  const [template] = file.context.templates;
  if (!template)
    throw new Refusal(say`${shownName(nameOf(file.path))} has no template, such as .env.example, to take keys from.`);
  const source = templateNameOf(file);
  const lacking = [...declaredKeys(file)].filter(([key]) => !file.document.keys.last.has(key) && isExpected(file, key));

  // A new file is a copy of the template, unless that would replace what other files set.
  if (!file.context.stored && file.document.source.length === 0 && !lacking.some(([key]) => wouldOverride(file, key))) {
    refuseFor(whyNotCopied(file.project.files, template.path, template.document.body));
    const edits = [file.document.appending(template.document.body)];
    const changes = [...template.document.keys.last.keys()];
    return onlyAdding(source, { title: say`Copy the template`, edits, changes });
  }

  const candidates = lacking.filter(([key]) => !wouldOverride(file, key)).map(([, declaration]) => declaration);
  const found = isSopsFile(file.document) ? [] : renamedKeysOf(file, candidates);
  const renamed = found.filter(({ from, isCertain }) => isCertain || confirmed.includes(from));
  const judged = lacking
    .filter(([key]) => !renamed.some(({ to }) => to === key))
    .map(([key, declaration]) => ({ key, declaration, reason: reasonToLeaveOut(file, key) }));
  const added = judged.filter(({ reason }) => !reason).map(({ declaration }) => declaration);
  if (added.length > 0 && isSopsFile(file.document)) {
    const keys = listed(
      added.map(({ setting }) => keyLabel(setting.key)),
      10,
    );
    throw new Refusal(
      say`SOPS could not decrypt ${shownName(nameOf(file.path))} with lines added. Add ${keys} with \`sops edit\`.`,
    );
  }
  for (const declaration of added) refuseFor(whyKeyNotCopied(file, declaration));
  const leftOut = judged.flatMap(({ key, reason }) => (reason ? [{ label: keyLabel(key), reason }] : []));
  return {
    source,
    addition: proposalFor(file, added, renamed),
    added: added.map(({ setting }) => setting.key),
    renamed,
    maybeRenamed: found.filter((each) => !renamed.includes(each)),
    undeclared: undeclaredIn(file).filter((key) => !found.some(({ from }) => from === key)),
    leftOut,
  };
}

function proposalFor(file: Analysis, added: readonly Declaration[], renamed: readonly RenamedKey[]): Proposal {
  const title = say`Catch up with the template`;
  const renames = renamed.flatMap(({ from, to }) => {
    const line = file.lineOf(from);
    return line ? renameKey(line, to) : [];
  });
  const parts = added.length > 0 ? [...renames, addKeys(file, added, title)] : renames;
  return { title, edits: parts.flatMap(({ edits }) => edits), changes: parts.flatMap(({ changes = [] }) => changes) };
}

function undeclaredIn(file: Analysis): Shown[] {
  const keys = [...pairingOf(file).unknown].filter(([key, meant]) => !meant && !isSopsMetadata(file.document, key));
  return keys.flatMap(([key]) => shownKey(key, file) ?? []);
}

function reasonToLeaveOut(file: Analysis, key: string): Shown | undefined {
  if (wouldOverride(file, key)) return say`set in another file, whose value a line here could replace`;
  const { required, deprecated } = specOf(file.templateDeclarations(key));
  if (deprecated !== undefined) return say`marked as deprecated`;
  if (required === false) return say`marked as optional`;
  const misspelt = [...pairingOf(file).unknown].find(([, meant]) => meant === key)?.[0];
  return misspelt === undefined ? undefined : say`${keyLabel(misspelt)} looks like a misspelling of it`;
}
