import { keyLabel, shownName } from "../analysis/gate";
import { placementsFor } from "../analysis/layering";
import { meaningOf } from "../analysis/meaning";
import { keySpan } from "../syntax/statements";
import { say } from "../values/shown";
import type { EnvRule } from "./rule";

const UNIX = "Linux and macOS set";
const SET_BY: ReadonlyMap<string, string> = new Map(
  Object.entries({
    USERNAME: "Windows sets",
    COMPUTERNAME: "Windows sets",
    USERDOMAIN: "Windows sets",
    OS: "Windows sets",
    USER: UNIX,
    HOME: UNIX,
    LOGNAME: UNIX,
    SHELL: UNIX,
    PWD: UNIX,
    PATH: "Every system sets",
  }),
);

export const systemKey: EnvRule = {
  kind: "setting",
  name: "system-key",
  severity: "information",
  docs: {
    what: "The operating system sets this variable before the program starts, and the tool that loads the file keeps what is set already. So the program gets your login name for `USERNAME` on Windows, and for `USER` elsewhere. Use Rename to give the key a prefix.",
    example: { env: "USERNAME=shopbot\n", otherFiles: { "package.json": '{ "dependencies": { "dotenv": "17" } }\n' } },
  },
  checkLine: (line) => {
    const { setting, file, key } = line;
    const system = shownName(SET_BY.get(key));
    if (!system || !setting || line.content === "" || line.isOverridden || file.context.isTemplate) return undefined;
    const reader = placementsFor(file, key)[0]?.reader;
    if (reader?.winner !== "process" || meaningOf(line).references.some(({ name }) => name === key)) return undefined;
    return {
      span: keySpan(setting),
      message: say`${system} ${keyLabel(key)} before the program starts, and ${shownName(reader.tool)} keeps that value and ignores this one. Rename the key.`,
    };
  },
};
