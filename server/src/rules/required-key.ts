import { placementsFor } from "../analysis/layering";
import type { Line } from "../analysis/line";
import { pairingOf } from "../analysis/pairing";
import type { EnvFile } from "../document/document";
import { contentOf, keySpan } from "../syntax/statements";
import { nameOf } from "../workspace/paths";
import { addKeys, inMode, templateNameOf } from "./missing-keys";
import { atTop, type EnvRule } from "./rule";
import { capitalised } from "./wording";

/** By the file that beats this one; with no reader known, by any layer but `.env`, which every other beats. */
function isFilledElsewhere({ file, key }: Line): boolean {
  const contentIn = ({ document }: EnvFile): string | undefined => {
    const setting = document.settingAt(document.keys.last.get(key));
    return setting && contentOf(setting);
  };
  const main = placementsFor(file, key).find(({ reader }) => reader.role !== "presumed");
  if (main) return Boolean(main.higher.map(contentIn).find((content) => content !== undefined));
  return file.context.layers.some((layer) => nameOf(layer.path) !== ".env" && contentIn(layer));
}

export const requiredKey: EnvRule = {
  kind: "requirement",
  name: "required-key",
  severity: "error",
  docs: {
    what: "A key marked `@required`, or covered by `@defaultRequired`, is empty, or missing from all the files of this one's mode. Templates are not held to it.",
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
      message: `${declaration.setting.key} is required by ${templateNameOf(file, declaration)}, but is missing${inMode(file)}. Add it.`,
    })),
  fixes: ({ file }, { detail }) =>
    detail === undefined ? [] : [addKeys(file, file.templateDeclarations(detail).slice(0, 1), `Add ${detail}`)],
};
