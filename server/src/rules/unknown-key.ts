import { hasShownKey, keyLabel, labelOf, shownName } from "../analysis/gate";
import { declaredKeys, pairingOf } from "../analysis/pairing";
import { verify } from "../analysis/verification";
import { specOf } from "../document/declarations";
import { keySpan } from "../syntax/statements";
import { say } from "../values/shown";
import { templateNameOf } from "./missing-keys";
import { renameKey } from "./proposals";
import type { EnvRule } from "./rule";
import { capitalised } from "./wording";

export const unknownKey: EnvRule = {
  kind: "cross-line",
  name: "unknown-key",
  severity: "warning",
  docs: {
    what: "The template does not declare the key. It is a warning if the key looks like a typo of a missing one that the template declares or a schema in code requires, and an error if the template marks that one `@required`. Any other key is a hint.",
    fix: "Corrects the typo, or adds the key to the template without its value.",
    example: { env: "DATABSE_URL=x\n", otherFiles: { ".env.example": "DATABASE_URL=\n" } },
  },
  *checkFile(file) {
    for (const [key, likely] of pairingOf(file).unknown) {
      const line = file.lineOf(key);
      if (!line?.setting || !hasShownKey(line)) continue;
      const place = { index: line.index, span: keySpan(line.setting), detail: likely };
      const [inCode] = likely === undefined || declaredKeys(file).has(likely) ? [] : file.code.declarationsOf(likely);
      const fact = say`${capitalised(labelOf(line))} is not in ${inCode ? shownName(file.code.labelOf(inCode.path)) : templateNameOf(file)}`;
      if (likely === undefined) {
        yield { ...place, severity: "hint", message: say`${fact}, so others will not know of it.` };
      } else if (specOf(file.templateDeclarations(likely)).required) {
        const message = say`${fact}, and ${keyLabel(likely)} is required but not set. Did you mean ${keyLabel(likely)}?`;
        yield { ...place, severity: "error", message };
      } else {
        yield {
          ...place,
          message: say`${fact}, and ${keyLabel(likely)} is not set. Did you mean ${keyLabel(likely)}?`,
        };
      }
    }
  },
  fixes: (line, { detail }) => {
    const { file, key } = line;
    const renames = detail === undefined ? [] : renameKey(line, detail);
    const template = file.sibling(file.context.templates[0]?.path ?? "");
    const title = say`Add ${keyLabel(key)} to ${templateNameOf(file)}`;
    const edits = template ? [template.document.appending(`${key}=${template.document.lineBreak}`)] : [];
    if (!template || !verify(template, { title, edits, changes: [key] })) return renames;
    return [...renames, { title, edits: [], append: { path: template.path, lines: [`${key}=`] } }];
  },
};
