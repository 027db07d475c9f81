import type { Line } from "../analysis/line";
import { pairingOf } from "../analysis/pairing";
import { nameOf } from "../workspace/paths";
import { contentOf, keySpan } from "../syntax/statements";
import { addKeys, templateNameOf } from "./missing-keys";
import { atTop, type EnvRule } from "./rule";
import { capitalised } from "./wording";

function isFilledElsewhere({ file, key }: Line): boolean {
  return file.context.layers.some(({ path, document }) => {
    // Every other layer beats `.env`, even with an empty value.
    if (nameOf(path) === ".env") return false;
    const setting = document.settingAt(document.keys.last.get(key));
    return setting !== undefined && contentOf(setting) !== "";
  });
}

export const requiredKey: EnvRule = {
  kind: "requirement",
  name: "required-key",
  severity: "error",
  docs: {
    what: "A key marked `@required`, or covered by `@defaultRequired`, is missing from every layer or is empty. Templates are not held to it.",
    fix: "Adds a missing key from the template.",
    example: { env: "API_URL=\n", otherFiles: { ".env.example": "# @required\nAPI_URL=\n" } },
  },
  checkLine: (line) => {
    const { setting, file } = line;
    if (!setting || line.content !== "" || file.context.isTemplate || line.isOverridden) return undefined;
    if (!line.spec.required || isFilledElsewhere(line)) return undefined;
    return {
      span: keySpan(setting),
      message: `${capitalised(line.label)} is required, but is empty. Give it a value.`,
    };
  },
  checkFile: (file) =>
    pairingOf(file).missingRequired.map((declaration) => ({
      ...atTop(file),
      detail: declaration.setting.key,
      message: `${declaration.setting.key} is required by ${templateNameOf(file, declaration)}, but is missing. Add it.`,
    })),
  fixes: ({ file }, { detail }) =>
    detail === undefined ? [] : [addKeys(file, file.templateDeclarations(detail).slice(0, 1), `Add ${detail}`)],
};
