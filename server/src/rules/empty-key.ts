import { say } from "../values/shown";
import { consequenceOn } from "./invalid-line";
import { commentOut } from "./proposals";
import type { EnvRule } from "./rule";

export const emptyKey: EnvRule = {
  kind: "setting",
  name: "empty-key",
  severity: "error",
  docs: { what: "There is no key before the `=`.", fix: "Comments the line out.", example: { env: "=8080\n" } },
  checkLine: (line) => {
    const flaw = line.setting?.flaw;
    if (flaw?.kind !== "empty-key") return undefined;
    return { span: flaw, message: say`There is no key before \`=\`, so ${consequenceOn(line)}. Add the key.` };
  },
  fixes: (line) => [commentOut(line)],
};
