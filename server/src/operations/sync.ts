// What brings an env file level with its template, or a template with its env file.
import type { Analysis } from "../analysis/analysis";
import { whyKeyNotCopied, whyNotCopied, whyUnreadable } from "../analysis/copying";
import { keyLabel, shownName } from "../analysis/gate";
import { wouldOverride } from "../analysis/layering";
import { declaredKeys, isExpected, pairingOf } from "../analysis/pairing";
import type { Proposal } from "../analysis/verification";
import { specOf } from "../document/declarations";
import { isSopsFile } from "../document/sops";
import { addKeys, templateNameOf } from "../rules/missing-keys";
import { listed, say, type Shown } from "../values/shown";
import { nameOf } from "../workspace/paths";
import { Refusal, refuseFor } from "./refusal";
import { linesForTemplate, requireReadableTemplates } from "./templates";

export interface Sync {
  /** The name of the file that the keys come from. */
  readonly source: Shown;
  /** Its `changes` are the added keys. */
  readonly addition: Proposal;
  /** The keys that are not added. */
  readonly leftOut: readonly { readonly label: Shown; readonly reason: Shown }[];
}

export function syncOf(file: Analysis): Sync {
  return file.context.isTemplate ? fromEnvFile(file) : fromTemplate(file);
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
  return { source, addition: { title: say`Add keys`, edits, changes: keys }, leftOut: [] };
}

function fromTemplate(file: Analysis): Sync {
  requireReadableTemplates(file);
  const [template] = file.context.templates;
  if (!template)
    throw new Refusal(say`${shownName(nameOf(file.path))} has no template, such as .env.example, to take keys from.`);
  const source = templateNameOf(file);
  const lacking = [...declaredKeys(file)].filter(([key]) => !file.document.keys.last.has(key) && isExpected(file, key));

  // A new file is a copy of the template, unless that would replace what other files set.
  if (!file.context.stored && !lacking.some(([key]) => wouldOverride(file, key))) {
    refuseFor(whyNotCopied(file.project.files, template.path, template.document.body));
    const edits = [file.document.appending(template.document.body)];
    const changes = [...template.document.keys.last.keys()];
    return { source, addition: { title: say`Copy the template`, edits, changes }, leftOut: [] };
  }

  const judged = lacking.map(([key, declaration]) => ({ key, declaration, reason: reasonToLeaveOut(file, key) }));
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
  return { source, addition: addKeys(file, added, say`Add keys`), leftOut };
}

function reasonToLeaveOut(file: Analysis, key: string): Shown | undefined {
  if (wouldOverride(file, key)) return say`another file sets it, and a line here could replace that value`;
  const { required, deprecated } = specOf(file.templateDeclarations(key));
  if (deprecated !== undefined) return say`it is deprecated`;
  if (required === false) return say`it is optional`;
  const misspelt = [...pairingOf(file).unknown].find(([, meant]) => meant === key)?.[0];
  return misspelt === undefined ? undefined : say`${keyLabel(misspelt)} looks like a misspelling of it`;
}
