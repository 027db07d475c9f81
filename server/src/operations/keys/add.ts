// Adds a key to a template and its env file, and passes it on as its kin are.
import { Analysis } from "../../analysis/analysis";
import { whyNotEdited } from "../../analysis/copying";
import { exposingPrefixOf } from "../../analysis/exposure";
import { isHarmlessDefault, isSecretKey, keyLabel } from "../../analysis/gate";
import { spellValue } from "../../analysis/respelling";
import { usagesOf } from "../../analysis/usages";
import { verify } from "../../analysis/verification";
import { distinctBy } from "../../collections";
import { declarationsOf } from "../../document/declarations";
import type { Project } from "../../project/project";
import { envFilesServing } from "../../project/served-code";
import { insertion, type Edit } from "../../syntax/edits";
import { say, type Shown } from "../../values/shown";
import { SYSTEM_VARIABLE } from "../../values/well-known";
import { childOf, folderOf, isWithin } from "../../workspace/paths";
import { Refusal, refuseFor, requireKeyName } from "../refusal";
import { fileToSetUpIn } from "../setup/target";
import { filesNamed, notReadAsMeant, type KeyChanges, type TextChange } from "./changes";
import { kinOf } from "./kin";
import { passedOnLikeKin } from "./passing-on";

/** Absent where the program does without the key. An empty value could beat its default, so the line is commented out. */
type StartingValue = string | undefined;

function startingValueOf(file: Analysis, key: string): StartingValue {
  const declarations = file.code.declarationsOf(key);
  const reads = usagesOf(file, key).flatMap((usage) => usage.reads);
  if (reads.some(({ computesFallback }) => computesFallback)) return undefined;
  const [only, other] = new Set([...declarations, ...reads].flatMap(({ fallback }) => fallback ?? []));
  if (only !== undefined) return other === undefined && isHarmlessDefault(file, key, only) ? only : undefined;
  return declarations.length > 0 && !declarations.some(({ isRequired }) => isRequired) ? undefined : "";
}

/** Gives the edit that puts a setting after the last of its kin, or else in a paragraph of its own at the end. */
function placeFor({ document }: Analysis, key: string): (setting: string) => Edit {
  const { source, lineBreak } = document;
  const declarations = declarationsOf(document);
  const kin = kinOf(key, declarations.keys()).flatMap((each) => declarations.get(each) ?? []);
  const last = kin.sort((a, b) => a.index - b.index).at(-1);
  const model = last?.setting ?? document.settingAt(source.items.findLastIndex(({ kind }) => kind === "setting"));
  const lead = model && /^(?:\s*#)?\s*export\s/.test(model.text) ? "export " : "";
  const spelt = (setting: string): string => setting.replace(key, lead + key);
  const statement = last && source.items[last.index];
  if (statement) return (setting) => insertion(source.startOf(last.index) + statement.end, lineBreak + spelt(setting));
  const gap = (source.items.at(-1)?.kind ?? "blank") === "blank" ? [] : [""];
  return (setting) => document.appendingLines([...gap, spelt(setting)]);
}

function additionTo(file: Analysis, key: string, value: StartingValue): TextChange {
  refuseFor(whyNotEdited(file.project.files, file.path));
  const adding = placeFor(file, key);
  const empty = file.withEdits([adding(`${key}=`)]).lineOf(key);
  if (!empty) throw notReadAsMeant(file);
  const written = value ? spellValue(empty, value) : value;
  const edits = [adding(written === undefined ? `# ${key}=` : `${key}=${written}`)];
  if (!verify(file, { title: say`Add the key`, edits, changes: [key] })) throw notReadAsMeant(file);
  return { path: file.path, text: file.document.body, edits };
}

/** The folder's main template and the user's own env file, as far as they exist. */
function filesIn(project: Project, home: string): Analysis[] {
  const own = fileToSetUpIn(project, home);
  if (own === undefined) return [];
  // Where git tracks `.env`, as in Symfony, that file does a template's job.
  const tracked = [childOf(home, ".env")].find((path) => project.contextOf(path).git?.isTracked());
  const template = project.contextOf(own).templates[0]?.path ?? project.files.templatesOf(own)[0] ?? tracked;
  const paths = [template ?? [], own].flat().filter((path) => project.files.exists(path));
  for (const path of paths) if (!project.files.document(path)) refuseFor(whyNotEdited(project.files, path));
  return distinctBy(paths, (path) => project.files.realPath(path)).flatMap((path) => Analysis.of(project, path) ?? []);
}

function notesOn(label: Shown, value: StartingValue): Shown[] {
  if (value === undefined)
    return [say`${label} is commented out, since the code has its own default or does without it.`];
  return value === "" ? [say`${label} has no value yet.`] : [];
}

/** Throws a `Refusal` if it cannot be done whole. The code index must be ready. */
export function addKey(project: Project, home: string, key: string): KeyChanges {
  requireKeyName(key);
  const label = keyLabel(key);
  if (SYSTEM_VARIABLE.test(key)) throw new Refusal(say`The system sets ${label}, so it belongs in no env file.`);
  const files = filesIn(project, home);
  const [first] = files;
  const own = files.at(-1);
  if (!first || !own) throw new Refusal(say`There is no .env or template such as .env.example here to add a key to.`);
  if (declarationsOf(first.document).has(key))
    throw new Refusal(say`${filesNamed(first, [first.path])} has ${label} already.`);

  const value = startingValueOf(own, key);
  // A new line in the user's own file could replace what another file sets.
  const isSet = own.isSetInAnyLayer(key) || declarationsOf(own.document).has(key);
  const lacking = files.filter((file) => file !== own || file.context.isTemplate || !isSet);
  if (lacking.length === 0) throw new Refusal(say`Another env file here sets ${label} already.`);
  const kin = kinOf(key, new Set(files.flatMap(({ document }) => [...declarationsOf(document).keys()])));
  const isSecret = isSecretKey(own, key) && !exposingPrefixOf(own, key);
  const passing = passedOnLikeKin(own, { key, kin, mayBeUnset: value !== "", isSecret });
  return {
    changes: [...lacking.map((file) => additionTo(file, key, value)), ...passing.changes],
    notes: [...(isSet ? [] : notesOn(label, value)), ...passing.notes],
  };
}

/** The folder of the nearest env files that give a source file its values. */
export function homeOfSource(project: Project, path: string): string {
  const folders = envFilesServing(project, path).map(folderOf);
  const above = folders.filter((folder) => isWithin(path, folder)).sort((a, b) => b.length - a.length);
  return above[0] ?? folders[0] ?? folderOf(path);
}
