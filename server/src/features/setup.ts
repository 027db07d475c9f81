// What the editor shows while a clone is set up or catches up, and the edits behind it.
import type { CodeAction, Range } from "vscode-languageserver";
import type { Analysis } from "../analysis/analysis";
import { whyNotEdited } from "../analysis/copying";
import { labelOf, shownName } from "../analysis/gate";
import { pairingOf } from "../analysis/pairing";
import { Levels } from "../checking/levels";
import { Refusal, refuseFor } from "../operations/refusal";
import { helpFor } from "../operations/setup/documentation";
import { fileToCreateFrom } from "../operations/setup/target";
import { isLeftToDo, todosOf, type Todo } from "../operations/setup/todos";
import { secretFormFor, withSecret } from "../operations/setup/values";
import { synced, syncOf } from "../operations/sync";
import { SERVER_COMMANDS, type CatchUpStatus, type SetupStatus, type ValueStatus } from "../protocol";
import { missingKeys } from "../rules/missing-keys";
import { editBetween } from "../syntax/edits";
import { contentSpan } from "../syntax/statements";
import type { RandomBytes } from "../values/own-secrets";
import { counted, listed, say, type Shown } from "../values/shown";
import { nameOf } from "../workspace/paths";
import { ACTION_KINDS } from "./code-actions";
import type { CheckedFile } from "./comparison/column";
import { editOf } from "./locations";
import type { FileEdit } from "./templates";

export function setupStatusOf({ file, findings }: CheckedFile): SetupStatus {
  if (file.context.isTemplate) {
    const target = fileToCreateFrom(file.project, file.path);
    return { values: [], ...(target && { toCreate: shownName(nameOf(target)) }) };
  }
  const catchUp = catchUpOf(file);
  return { values: todosOf(file, findings).map((todo) => statusOfValue(file, todo)), ...(catchUp && { catchUp }) };
}

function statusOfValue(file: Analysis, todo: Todo): ValueStatus {
  const { key, line, reason, canGenerate } = todo;
  const range = line?.setting && file.document.rangeOf(contentSpan(line.setting), line.index);
  return { key, range, reason, canGenerate, isOptional: !isLeftToDo(todo), ...helpFor(file, key) };
}

/** It speaks only where the rules find a key missing, and so is silent in a layer that sets only a few. */
function catchUpOf(file: Analysis): CatchUpStatus | undefined {
  const { missing, missingRequired, missingInCode, missingForTools, unknown } = pairingOf(file);
  const lacking = missing.length + missingRequired.length + missingInCode.length + missingForTools.size;
  if (lacking === 0 && ![...unknown.values()].some(Boolean)) return undefined;
  if (file.context.config.isExcluded || new Levels(file).of(missingKeys) === "off") return undefined;
  try {
    const { source, added, renamed, maybeRenamed, undeclared } = syncOf(file);
    const asked = maybeRenamed.filter(({ to }) => added.includes(to));
    const counts: [number, (keys: Shown) => Shown][] = [
      [added.length - asked.length, (keys) => say`has ${keys} that this file lacks`],
      [renamed.length, (keys) => say`has renamed ${keys}`],
      [asked.length, (keys) => say`may have renamed ${keys}`],
      [undeclared.length, (keys) => say`does not have ${keys} of this file`],
    ];
    if (added.length + renamed.length === 0) return undefined;
    const facts = counts.flatMap(([count, fact]) => (count > 0 ? fact(counted(count, "key")) : []));
    return {
      summary: say`${source} ${listed(facts)}`,
      maybeRenamed: maybeRenamed.map(({ from, to }) => ({ from, to })),
    };
  } catch (error) {
    // With no template, or one that cannot be copied, there is nothing to offer.
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** `confirmed` has the old names of the likely renames that the user has agreed to. */
export function catchUp(file: Analysis, confirmed: readonly string[]): FileEdit {
  if (file.context.isTemplate) throw new Refusal(say`Open an env file such as .env first.`);
  refuseFor(whyNotEdited(file.project.files, file.path));
  const sync = syncOf(file, confirmed);
  if (sync.addition.edits.length === 0)
    throw new Refusal(say`${shownName(nameOf(file.path))} needs no keys from ${sync.source}.`);
  synced(file, sync);
  return { uri: file.project.uriOf(file.path), edit: editOf(file, sync.addition.edits) };
}

export function generateSecret(file: Analysis, key: string, random: RandomBytes): FileEdit {
  const edit = editBetween(file.document.body, withSecret(file, key, random).document.body);
  return { uri: file.project.uriOf(file.path), edit: editOf(file, [edit]) };
}

/** It is a command, so that no secret is made until it is chosen, and no preview shows one. */
export function secretActions(file: Analysis, range: Range): CodeAction[] {
  const line = file.lineAt(file.document.offsetAt(range.start));
  if (!line.setting || line.isOverridden || !secretFormFor(file, line.key)) return [];
  const title = say`Generate a secret for ${labelOf(line)}`;
  const given = [file.project.uriOf(file.path), [labelOf(line)]];
  return [
    {
      title,
      kind: ACTION_KINDS.quickFix,
      command: { title, command: SERVER_COMMANDS.generateSecret, arguments: given },
    },
  ];
}
