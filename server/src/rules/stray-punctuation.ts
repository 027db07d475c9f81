import { labelOf, shownName } from "../analysis/gate";
import type { Line } from "../analysis/line";
import { outcomeOf } from "../analysis/outcome";
import { contentOf } from "../syntax/statements";
import { say } from "../values/shown";
import { strayEnding } from "../values/stray-ending";
import { verdictOn } from "./invalid-value";
import type { EnvRule } from "./rule";
import { isOnlySourced } from "./shell-code";

function isDeclaredAsList({ file, key, spec }: Line): boolean {
  const types = [spec.type?.text, ...file.code.declarationsOf(key).map(({ type }) => type)];
  if (types.some((type) => /array|list/i.test(type ?? ""))) return true;
  return file.templateDeclarations(key).some(({ setting }) => /[;,]./.test(contentOf(setting)));
}

export const strayPunctuation: EnvRule = {
  kind: "setting",
  name: "stray-punctuation",
  severity: "warning",
  docs: {
    what: "A `;` or `,` follows an unquoted number, boolean or URL, and becomes part of the value. It is an error where that breaks a declared type. Connection strings, lists and files that only a shell reads are left alone.",
    fix: "Removes it.",
    example: { env: "PAGE_SIZE=20;\n" },
  },
  checkLine: (line) => {
    const { setting, content } = line;
    const stray = setting?.quote === "" ? strayEnding(line.key, content) : undefined;
    if (!setting || !stray || line.isOverridden || isOnlySourced(line) || isDeclaredAsList(line)) return undefined;
    const mark = shownName(content.slice(-1));
    const isKept = line.loaders.some((loader) => {
      const { value } = outcomeOf(line, loader);
      return typeof value === "string" && value.endsWith(mark);
    });
    if (!isKept) return undefined;
    return {
      span: { start: setting.valueEnd - stray.length, end: setting.valueEnd },
      severity: verdictOn(line)?.isError ? "error" : undefined,
      message: say`The \`${mark}\` after the ${stray.follows} becomes part of the value of ${labelOf(line)}. Remove it.`,
    };
  },
  fixes: (line, { span }) => [
    {
      title: say`Remove the \`${shownName(line.content.slice(-1))}\``,
      edits: [line.replace(span, "")],
      changes: [line.key],
    },
  ],
};
