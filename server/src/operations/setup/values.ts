// Gives a key a value, or a new secret.
import type { Analysis } from "../../analysis/analysis";
import { whyNotEdited } from "../../analysis/copying";
import { exposingPrefixOf } from "../../analysis/exposure";
import { keyLabel, shownName } from "../../analysis/gate";
import type { AnalysedFile, Line } from "../../analysis/line";
import { respell, spellValue } from "../../analysis/respelling";
import { verify, type Proposal } from "../../analysis/verification";
import { specOf } from "../../document/declarations";
import { dependencyAt } from "../../packages/package";
import { verdictOn } from "../../rules/invalid-value";
import { addKey, whyNotAdded } from "../../rules/required-key";
import { contentOf, valueSpan } from "../../syntax/statements";
import { checkDeclared } from "../../values/declared-types";
import {
  formOfOwnSecret,
  isSensibleLength,
  LARAVEL_FORM,
  makeSecret,
  sampleBytes,
  USUAL_FORM,
  type RandomBytes,
  type SecretForm,
} from "../../values/own-secrets";
import { isPlaceholder, isUnfinishedSample } from "../../values/placeholders";
import { say } from "../../values/shown";
import { folderOf, nameOf } from "../../workspace/paths";
import { Refusal, refuseFor } from "../refusal";
import { declarationsFor, notesOn } from "./documentation";

export function holdsPlaceholder({ file, key, content, setting, spec }: Line): boolean {
  if (spec.type?.text === "enum" || setting?.expansions.length) return false;
  if (isPlaceholder(content)) return true;
  const isTemplates = file.templateDeclarations(key).some((each) => contentOf(each.setting) === content);
  return isTemplates && isUnfinishedSample(key, content);
}

/** The line as it is, with only its value replaced. */
function inPlace(line: Line, value: string): Proposal[] {
  const { setting, key } = line;
  const text = spellValue(line, value);
  if (!setting || text === undefined) return [];
  const isBeforeComment = setting.valueStart === setting.valueEnd && setting.commentStart < setting.end;
  const edit = isBeforeComment
    ? line.replace({ start: setting.separator + 1, end: setting.commentStart }, `${text} `)
    : line.replace(valueSpan(setting), text);
  return [{ title: say`Set the value`, edits: [edit], corrects: key }];
}

function withLineFor(file: Analysis, key: string): Analysis {
  if (file.lineOf(key)) return file;
  refuseFor(whyNotAdded(file, key));
  const fix = verify(file, addKey(file, key));
  return fix ? file.withEdits(fix.edits) : file;
}

/** The file with the key set, in a spelling that all its loaders read. Refuses a value that the key's type or schema does. */
export function withValue(given: Analysis, key: string, value: string): Analysis {
  const label = keyLabel(key);
  refuseFor(whyNotEdited(given.project.files, given.path));
  if (isPlaceholder(value)) throw new Refusal(say`That is a placeholder. ${label} needs the real value.`);
  if (value.includes("-----BEGIN ") && !value.includes("-----END "))
    throw new Refusal(say`That is only the first line of a key. Paste it into the file instead.`);
  const file = withLineFor(given, key);
  const line = file.lineOf(key);
  const proposals = line ? [...inPlace(line, value), ...respell(line, { segments: [value] })] : [];
  const fix = proposals.find((each) => each.loaders === undefined && verify(file, each));
  const after = fix && file.withEdits(fix.edits);
  const written = after?.lineOf(key);
  if (!after || !written)
    throw new Refusal(
      say`${label} cannot be written so that everything that loads ${shownName(nameOf(file.path))} gets this value. Look for a problem in that file, or set it there.`,
    );
  const verdict = verdictOn(written);
  if (verdict) throw new Refusal(say`${label} ${shownName(verdict.problem)}.`);
  return after;
}

function wantedForm(file: AnalysedFile, key: string): SecretForm | undefined {
  const { files } = file.project;
  const folder = folderOf(file.path);
  if (key === "APP_KEY" && dependencyAt(files, "composer", folder, "laravel/framework")) return LARAVEL_FORM;
  if (key === "APP_KEY" && dependencyAt(files, "npm", folder, "@adonisjs/core")) return USUAL_FORM;
  if (key === "APP_SECRET" && dependencyAt(files, "composer", folder, "symfony/framework-bundle")) return USUAL_FORM;
  const hasKey = (other: string): boolean => file.document.keys.last.has(other);
  return formOfOwnSecret({ key, documentation: notesOn(file, key), hasKey });
}

/** Nothing for a vendor's key, over a value that someone set, or where others would get to read the secret. */
export function secretFormFor(file: AnalysedFile, key: string): SecretForm | undefined {
  const line = file.lineOf(key);
  if (file.context.isTemplate || (line && line.content !== "" && !holdsPlaceholder(line))) return undefined;
  const wanted = wantedForm(file, key);
  if (!wanted || exposingPrefixOf(file, key) || file.context.git?.isTracked()) return undefined;
  const declarations = file.code.declarationsOf(key);
  const { type } = specOf(declarationsFor(file, key));
  const limits = [
    ...declarations.flatMap((each) => each.limits),
    ...[...(type?.options.values() ?? [])].map(({ text }) => text),
  ];
  const lengths = (limits.join(" ").match(/\d+/g) ?? []).map(Number).filter(isSensibleLength);
  const others = lengths.sort((a, b) => b - a).map((characters): SecretForm => ({ kind: "hex", characters }));
  const isAccepted = (form: SecretForm): boolean => {
    const sample = makeSecret(form, sampleBytes);
    if (type && checkDeclared(type, sample, file.project.host.testPattern) !== undefined) return false;
    return declarations.every(({ judge }) => judge(sample) === undefined);
  };
  return [wanted, ...others].find(isAccepted);
}

export function withSecret(file: Analysis, key: string, random: RandomBytes): Analysis {
  const form = secretFormFor(file, key);
  if (!form)
    throw new Refusal(
      say`No secret was made for ${keyLabel(key)}. Envsight makes only the application's own secrets, for a key that has no value, in a file that git does not track.`,
    );
  return withValue(file, key, makeSecret(form, random));
}
