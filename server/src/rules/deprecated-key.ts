import { labelOf, shownNote } from "../analysis/gate";
import { keySpan } from "../syntax/statements";
import { joined, say } from "../values/shown";
import type { EnvRule } from "./rule";
import { capitalised } from "./wording";

export const deprecatedKey: EnvRule = {
  kind: "remark",
  name: "deprecated-key",
  severity: "hint",
  docs: {
    what: "The key is marked `@deprecated`. Editors strike it through.",
    example: { env: "DB=x\n", otherFiles: { ".env.example": '# @deprecated="Use DATABASE_URL"\nDB=\n' } },
  },
  checkLine: (line) => {
    const note = line.setting && !line.file.context.isTemplate ? line.spec.deprecated : undefined;
    if (note === undefined || !line.setting) return undefined;
    return {
      span: keySpan(line.setting),
      tag: "deprecated",
      message: joined([say`${capitalised(labelOf(line))} is deprecated.`, shownNote(line.file, line.key, note)], " "),
    };
  },
};
