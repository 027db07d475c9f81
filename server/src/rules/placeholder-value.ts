import { labelOf } from "../analysis/gate";
import { valueSpan } from "../syntax/statements";
import { isPlaceholder } from "../values/placeholders";
import { say } from "../values/shown";
import type { EnvRule } from "./rule";
import { capitalised } from "./wording";

export const placeholderValue: EnvRule = {
  kind: "setting",
  name: "placeholder-value",
  severity: "information",
  docs: {
    what: "A file that is not a template still has a value such as `changeme` or `<token>`.",
    example: { env: "API_KEY=your-key-here\n" },
  },
  checkLine: (line) => {
    const { setting, file } = line;
    if (!setting || file.context.isTemplate || !isPlaceholder(line.content) || line.isOverridden) return undefined;
    if (line.spec.type?.text === "enum") return undefined;
    return {
      span: valueSpan(setting),
      message: say`${capitalised(labelOf(line))} still holds a placeholder. Set the real value.`,
    };
  },
};
