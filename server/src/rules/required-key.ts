import { whyKeyNotCopied } from "../analysis/copying";
import { isFilledElsewhere } from "../analysis/filling";
import { keyLabel, labelOf, shownName } from "../analysis/gate";
import type { AnalysedFile, Line } from "../analysis/line";
import { pairingOf } from "../analysis/pairing";
import { neededByTools, requirementOf } from "../analysis/requirements";
import type { Proposal } from "../analysis/verification";
import { keySpan } from "../syntax/statements";
import { say, type Shown } from "../values/shown";
import { addKeys, inMode, templateNameOf } from "./missing-keys";
import { atTop, type EnvRule, type Problem } from "./rule";
import { capitalised } from "./wording";

function toolRefusingEmpty({ file, key }: Line): string | undefined {
  const need = neededByTools(file, (each) => each === key).get(key);
  return need && !need.mayBeEmpty ? need.by : undefined;
}

function problemOfEmpty(line: Line): Pick<Problem, "message" | "severity"> | undefined {
  const { file, key } = line;
  const label = capitalised(labelOf(line));
  if (line.spec.required) return { message: say`${label} is required, but is empty. Give it a value.` };
  const declaration = requirementOf(file, key);
  // Where the library takes an empty value for a value, `invalid-value` judges it.
  const source = declaration?.emptyIsMissing ? file.code.placeOf(declaration) : toolRefusingEmpty(line);
  if (source === undefined) return undefined;
  const message = say`${label} is required by ${shownName(source)}, but is empty. Give it a value.`;
  return { message, severity: "warning" };
}

function* missingIn(file: AnalysedFile): Generator<Omit<Problem, "span">> {
  const { missingRequired, missingInCode, missingForTools } = pairingOf(file);
  const about = (key: string, source: Shown): Omit<Problem, "span"> => ({
    detail: key,
    message: say`${keyLabel(key)} is required by ${source}, but is missing${inMode(file)}. Add it.`,
  });
  for (const each of missingRequired) yield about(each.setting.key, templateNameOf(file, each));
  // The process may supply it.
  for (const each of missingInCode)
    yield { ...about(each.key, shownName(file.code.placeOf(each))), severity: "warning" };
  for (const [key, { by }] of missingForTools) yield { ...about(key, shownName(by)), severity: "warning" };
}

export function whyNotAdded(file: AnalysedFile, key: string): Shown | undefined {
  const [declaration] = file.templateDeclarations(key);
  return declaration && whyKeyNotCopied(file, declaration);
}

export function addKey(file: AnalysedFile, key: string): Proposal {
  const { document } = file;
  const title = say`Add ${keyLabel(key)}`;
  const inTemplate = file.templateDeclarations(key).slice(0, 1);
  if (inTemplate.length > 0) return addKeys(file, inTemplate, title);
  return { title, edits: [document.appending(`${key}=${document.lineBreak}`)], changes: [key] };
}

export const requiredKey: EnvRule = {
  kind: "requirement",
  name: "required-key",
  severity: "error",
  docs: {
    what: "A key marked `@required`, or covered by `@defaultRequired`, is empty, or is set neither in this file nor in those that are loaded with it. Templates may leave it empty. A key that a [schema in code](schemas.md) requires is a warning, shown on `.env.local` or `.env`, unless a script or a Compose file sets it. So is a key in `${KEY:?}` or `${KEY?}` in the Compose files that `docker compose up` loads, unless a script or a workflow sets it.",
    fix: "Adds a missing key, from the template if that has it.",
    example: { env: "API_URL=\n", otherFiles: { ".env.example": "# @required\nAPI_URL=\n" } },
  },
  checkLine: (line) => {
    const { setting, file } = line;
    if (!setting || line.content !== "" || file.context.isTemplate || line.isOverridden) return undefined;
    const problem = problemOfEmpty(line);
    return problem && !isFilledElsewhere(line) ? { ...problem, span: keySpan(setting) } : undefined;
  },
  checkFile: (file) => Array.from(missingIn(file), (problem) => ({ ...atTop(file), ...problem })),
  fixes: ({ file }, { detail }) => (detail === undefined || whyNotAdded(file, detail) ? [] : [addKey(file, detail)]),
};
