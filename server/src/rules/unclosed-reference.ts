import { labelOf } from "../analysis/gate";
import { meaningOf } from "../analysis/meaning";
import { outcomeOf } from "../analysis/outcome";
import { respell } from "../analysis/respelling";
import { say } from "../values/shown";
import type { EnvRule } from "./rule";

export const unclosedReference: EnvRule = {
  kind: "setting",
  name: "unclosed-reference",
  severity: "error",
  docs: {
    what: "A `${` has no `}`. In a secret that the file's loaders keep as written, it counts as plain text.",
    fix: "Adds the brace, or makes the `${` plain text.",
    example: { env: "HOST=db\nURL=http://${HOST/api\n" },
  },
  checkLine: (line) => {
    const flaw = line.setting?.flaw;
    if (flaw?.kind !== "unclosed-reference") return undefined;
    const isKept = line.isLoaderKnown && line.loaders.every((loader) => outcomeOf(line, loader).value === line.content);
    if (isKept && line.isSecret) return undefined;
    return {
      span: flaw,
      // With no reader known, the secret may be meant as it stands, which is how dotenv reads it.
      severity: line.isSecret && !line.isLoaderKnown ? "warning" : undefined,
      message: say`A \`\${\` in ${labelOf(line)} is never closed, so the value may be wrong or the file rejected. ${line.isSecret ? "Quote or escape it, or add" : "Add"} the \`}\`.`,
    };
  },
  fixes: (line, { span }) => {
    const { setting } = line;
    if (!setting) return [];
    const hasDefault = setting.text.startsWith(":-", span.end) || span.end === span.start + 2;
    const at = hasDefault ? setting.valueEnd - setting.quote.length : span.end;
    const close = { title: say`Add the \`}\``, edits: [line.replace({ start: at, end: at }, "}")], corrects: line.key };
    const literal = respell(line, { segments: meaningOf(line).segments, title: "Make it plain text" });
    return line.isSecret ? [...literal, close] : [close, ...literal];
  },
};
