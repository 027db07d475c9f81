// Passes a new key on wherever its kin are: in Compose files, Dockerfiles, workflows and turbo.json.
import { keyLabel } from "../../analysis/gate";
import type { AnalysedFile } from "../../analysis/line";
import { hasWord } from "../../code/parse/text-search";
import { pushTo } from "../../collections";
import { COMPOSE_NAME, resemblesCompose } from "../../formats/compose/files";
import { projectOf } from "../../formats/compose/single-file";
import { addingArgument } from "../../formats/dockerfile-edits";
import { DOCKERFILE_NAME } from "../../formats/file-names";
import { appendingStrings } from "../../formats/json-edits";
import { addingAfter, memberNamedAt, membersOf, type ConfigText, type Member } from "../../formats/members";
import { nodeAt, nodesIn, textOf } from "../../formats/nodes";
import { isSelected } from "../../formats/wildcards";
import { WORKFLOW_FOLDER } from "../../formats/workflow";
import { indentAt, lineEndAt, linesAt } from "../../formats/yaml-edits";
import { sameJson } from "../../query";
import { TURBO_NAME } from "../../references/config/turbo";
import { KEEP_NAME, type KeyReference } from "../../references/key-reference";
import { isInside, type Edit } from "../../syntax/edits";
import { say } from "../../values/shown";
import { folderOf, nameOf } from "../../workspace/paths";
import { isSafeToEdit } from "../rename";
import { nameChange } from "../rename/name-change";
import { allReferences } from "../rename/references";
import { configTextAt, filesNamed, type KeyChanges, type TextChange } from "./changes";

export interface NewKey {
  readonly key: string;
  readonly kin: readonly string[];
  /** The code does without it, so it must not arrive empty where it is not set. */
  readonly mayBeUnset: boolean;
  /** It must be no build argument, since an image keeps those for anyone to read. */
  readonly isSecret: boolean;
}

/** Each takes a search of the project. */
const MOST_KIN_FOLLOWED = 12;

const FROM_SETTINGS = /^\$\{\{ *(secrets|vars)\.(\w+) *\}\}$/;

/** The edits for each list that needs the key. Undefined stands for one that cannot be edited. */
type ListEdits = (Edit[] | undefined)[];

function lastOfEachList(members: readonly Member[]): Member[] {
  const sorted = members.toSorted((a, b) => a.start - b.start);
  return [...new Map(sorted.map((member) => [member.parent, member])).values()];
}

function inTurbo(config: ConfigText, references: readonly KeyReference[], { key }: NewKey): ListEdits {
  const members = references.flatMap((each) => memberNamedAt(config, each) ?? []);
  return lastOfEachList(members).flatMap(({ parent, node }) => {
    const patterns = membersOf(parent).map(({ name }) => name);
    // A wildcard may cover the key already, or a `!` keep it out on purpose.
    const isNeeded = !isSelected(patterns, key) && isSelected([...patterns, key], key);
    if (parent.kind !== "sequence" || !isNeeded) return [];
    const upToKin = { ...parent, items: parent.items.slice(0, parent.items.indexOf(node) + 1) };
    return [appendingStrings(config.text, upToKin, [key])];
  });
}

function inCompose(config: ConfigText, path: string, references: readonly KeyReference[], added: NewKey): ListEdits {
  const { key, mayBeUnset, isSecret } = added;
  const { services } = projectOf(config.tree, path);
  const isBuildArgument = (member: Member): boolean =>
    services.some(({ build, environment }) => {
      const [argument, variable] = [build?.args.get(member.name), environment.get(member.name)];
      return argument && isInside(argument.place, member) && variable?.place.start !== argument.place.start;
    });
  // A variable with an edit of its own is for an outside image.
  const members = references
    .flatMap((each) => (each.rename ? [] : (memberNamedAt(config, each) ?? [])))
    .filter(({ name, value }) => value === undefined || value.includes(name));
  return lastOfEachList(members)
    .filter(({ parent }) => !membersOf(parent).some(({ name }) => name === key))
    .map((member) => {
      if (isSecret && isBuildArgument(member)) return undefined;
      return addingAfter(config, member, [key, member.value === undefined || mayBeUnset ? undefined : `\${${key}}`]);
    });
}

function inDockerfile(text: string, { key, kin, mayBeUnset, isSecret }: NewKey): ListEdits {
  const whole = addingArgument(text, key, kin, true);
  // `ENV` would make an empty value of an argument that is not given.
  const edits = isSecret ? [] : addingArgument(text, key, kin, !mayBeUnset);
  return sameJson(edits, whole) ? whole.map((edit) => [edit]) : [edits, undefined];
}

/** A workflow takes a value from GitHub's settings, which give an empty one for a name that they lack. */
function inWorkflow(config: ConfigText, references: readonly KeyReference[], added: NewKey): ListEdits {
  const { key, mayBeUnset, isSecret } = added;
  const { text } = config;
  const valueLike = (name: string, written: string | undefined): string | undefined => {
    const [, store, stored] = FROM_SETTINGS.exec(written ?? "") ?? [];
    return stored === name && !mayBeUnset ? `\${{ ${isSecret ? "secrets" : store}.${key} }}` : undefined;
  };
  const settings = references.filter(({ role }) => role === "set");
  const members = settings.flatMap((each) => memberNamedAt(config, each) ?? []);
  const inLists = lastOfEachList(members)
    .filter(({ parent }) => !membersOf(parent).some(({ name }) => name === key))
    .map((member) => {
      const value = valueLike(member.name, member.value);
      return value === undefined ? undefined : addingAfter(config, member, [key, value]);
    });
  // The `build-args` of an action are the lines of one text.
  const others = settings.filter((each) => !members.some((member) => isInside(each, member)));
  const blocks = nodesIn(config.tree.documents).flatMap((node) => nodeAt(node, "with", "build-args") ?? []);
  const byBlock = new Map(
    others.toSorted((a, b) => a.start - b.start).map((each) => [blocks.find((block) => isInside(each, block)), each]),
  );
  const inBlocks = [...byBlock]
    .filter(([block]) => !hasWord(textOf(block) ?? "", key))
    .map(([block, last]) => {
      const end = lineEndAt(text, last.end);
      const value = valueLike(last.key, text.slice(last.end + 1, end));
      if (!block || text[block.start] !== "|" || value === undefined || isSecret) return undefined;
      return [linesAt(text, end, [`${indentAt(text, last.start)}${key}=${value}`])];
    });
  return [...inLists, ...inBlocks];
}

function isWorkflow(path: string): boolean {
  return folderOf(path).endsWith(`/${WORKFLOW_FOLDER}`);
}

function editsIn(file: AnalysedFile, path: string, references: readonly KeyReference[], added: NewKey): ListEdits {
  const config = configTextAt(file.project, path);
  if (config && TURBO_NAME.test(nameOf(path))) return inTurbo(config, references, added);
  if (config && (COMPOSE_NAME.test(nameOf(path)) || resemblesCompose(config.text)))
    return inCompose(config, path, references, added);
  if (config && isWorkflow(path)) return inWorkflow(config, references, added);
  if (DOCKERFILE_NAME.test(nameOf(path))) return inDockerfile(file.project.files.readText(path) ?? "", added);
  const isPassedOn = references.some(({ role, via }) => via === "pattern" && (role === "forward" || role === "set"));
  return isPassedOn ? [undefined] : [];
}

export function passedOnLikeKin(file: AnalysedFile, added: NewKey): KeyChanges {
  const byPath = new Map<string, KeyReference[]>();
  for (const name of added.kin.slice(-MOST_KIN_FOLLOWED).map(keyLabel)) {
    for (const each of allReferences(nameChange(file, name, added.key)))
      if (each.role !== "mention" && each.rename !== KEEP_NAME) pushTo(byPath, each.path, each);
  }
  const changes: TextChange[] = [];
  const left: string[] = [];
  for (const [path, references] of byPath) {
    const lists = editsIn(file, path, references, added);
    const edits = isSafeToEdit(file.project, path) ? lists.flatMap((each) => each ?? []) : [];
    if (edits.length > 0) changes.push({ path, text: file.project.files.readText(path) ?? "", edits });
    if (lists.some((each) => !each || edits.length === 0)) left.push(path);
  }
  const note = say`Keys related to ${keyLabel(added.key)} are also set or passed on in ${filesNamed(file, left)}. Add it there if it is needed.`;
  const workflows = changes.map(({ path }) => path).filter(isWorkflow);
  const reminder = say`Set ${keyLabel(added.key)} in the repository's settings on GitHub, for ${filesNamed(file, workflows)}.`;
  return { changes, notes: [...(workflows.length > 0 ? [reminder] : []), ...(left.length > 0 ? [note] : [])] };
}
