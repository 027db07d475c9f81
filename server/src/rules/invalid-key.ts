import type { Line } from "../analysis/line";
import { mismatchOf } from "../analysis/mismatch";
import { outcomeOf } from "../analysis/outcome";
import type { Loader } from "../loaders/loader";
import { keySpan } from "../syntax/statements";
import { say } from "../values/shown";
import { consequenceOn } from "./invalid-line";
import { commentOut, renameKey } from "./proposals";
import type { EnvRule } from "./rule";
import { isLoaderCode } from "./shell-code";
import { describeCharacter, loadersDo } from "./wording";

/** Such as an accent for python-dotenv. A space or a quote is a slip even where a loader keeps it. */
function loadersTaking(line: Line): Loader[] {
  if (/[\s"'$#+]|:$|:\/\//.test(line.key)) return [];
  return line.loaders.filter((loader) => outcomeOf(line, loader).taken && !outcomeOf(line, loader).failure);
}

function isTakenAsWritten(line: Line): boolean {
  const { length } = loadersTaking(line);
  return line.isLoaderKnown && length > 0 && length === line.loaders.length;
}

export const invalidKey: EnvRule = {
  kind: "setting",
  name: "invalid-key",
  severity: "error",
  docs: {
    what: "The key has a character that loaders do not accept. A dot, a dash or a leading digit is reported only for a loader that refuses it.",
    fix: "Replaces the characters with `_`.",
    example: { env: "API KEY=abc\n" },
  },
  checkLine: (line) => {
    const { setting, key } = line;
    if (setting?.flaw?.kind === "invalid-key" && !isTakenAsWritten(line) && !isLoaderCode(line)) {
      const char = describeCharacter(/[^\w.-]/u.exec(key)?.[0] ?? " ");
      return {
        span: keySpan(setting),
        severity: !line.isLoaderKnown && loadersTaking(line).length > 0 ? "warning" : undefined,
        message: say`The key contains ${char}, so ${consequenceOn(line)}. Use letters, digits and \`_\`.`,
      };
    }
    const mismatch = mismatchOf(line);
    if (!setting || mismatch?.cause !== "invalid-key") return undefined;
    const char = /\W/u.exec(key)?.[0];
    const effect = loadersDo(mismatch.loaders, mismatch.outcome.failure ? say`rejects the file` : say`skips the line`);
    return {
      span: keySpan(setting),
      message: say`The key ${char ? say`contains ${describeCharacter(char)}` : "starts with a digit"}, so ${effect}. Rename it.`,
    };
  },
  fixes: (line) => {
    const { setting } = line;
    if (!setting || line.key.includes("://")) return [commentOut(line)];
    const [, declared] = /^(?:ENV|ARG|const|let|var|setx|declare(?: -x)?)\s+(\w+)$/.exec(line.key) ?? [];
    if (declared) return [...renameKey(line, declared, say`Remove the word before the key`), commentOut(line)];
    const plain = line.key.normalize("NFD").replace(/[\u0300-\u036f]|^\W+|\W+$/g, "");
    const key = plain.replace(/\W+/g, "_").replace(/^(?=\d)/, "_");
    return [...(key ? renameKey(line, key, say`Use only letters, digits and \`_\` in the key`) : []), commentOut(line)];
  },
};
