import { labelOf, shownName } from "../analysis/gate";
import { settledValue } from "../analysis/settled-value";
import type { KeyReference } from "../references/key-reference";
import { valueSpan } from "../syntax/statements";
import { say } from "../values/shown";
import { commentOut } from "./proposals";
import type { EnvRule } from "./rule";

const MEANS_OFF = /^(?:false|0)$/i;

function takesForTrue({ treatment }: KeyReference, value: string): boolean {
  return treatment?.kind === "truthiness" && !(value === "0" && treatment.isZeroFalse);
}

export const truthyFalse: EnvRule = {
  kind: "setting",
  name: "truthy-false",
  severity: "warning",
  docs: {
    what: 'The value is `false` or `0`, but all the code that reads the key only tests whether it is set, as `if (process.env.KEY)` does. The text "false" passes that test.',
    fix: "Comments the line out.",
    example: { env: "FORCE_TLS=false\n", otherFiles: { "app.rb": "force_tls if ENV['FORCE_TLS']\n" } },
  },
  checkLine: (line) => {
    const { setting, content, file } = line;
    if (!setting || !MEANS_OFF.test(content) || settledValue(line) !== content || file.code.isInAnySchema(line.key))
      return undefined;
    // Where no file plainly reads the key, no file is parsed.
    if (file.code.likelyReaders(line.key).length === 0) return undefined;
    const byFile = [...(file.code.readsOf(line.key) ?? [])];
    const [first] = byFile;
    if (!first || !byFile.every(([, reads]) => reads.every((read) => takesForTrue(read, content)))) return undefined;
    return {
      span: valueSpan(setting),
      message: say`${shownName(file.code.labelOf(first[0]))} only tests whether ${labelOf(line)} is set, so this value turns it on. Leave the key out, or compare its text in the code.`,
    };
  },
  fixes: (line) => [commentOut(line)],
};
