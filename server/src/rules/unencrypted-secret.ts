import { exposingPrefixOf } from "../analysis/exposure";
import { labelOf } from "../analysis/gate";
import { keySpan } from "../syntax/statements";
import { looksLikeRealSecret, privateTokenIn } from "../values/reported-secrets";
import { say } from "../values/shown";
import type { EnvRule } from "./rule";
import { capitalised } from "./wording";

export const unencryptedSecret: EnvRule = {
  kind: "remark",
  name: "unencrypted-secret",
  severity: "warning",
  docs: {
    what: "The file is encrypted with dotenvx, and so is meant to be committed, but this secret is plain text. A key that ends in `_PLAIN` is left plain on purpose.",
    example: { env: 'DOTENV_PUBLIC_KEY="03fake"\nDB_PASSWORD=fAk3fAk3fAk3fAk3fAk3\n' },
  },
  checkLine: (line) => {
    const { setting, file, key, content } = line;
    if (!setting || !file.isEncrypted || key.endsWith("_PLAIN") || exposingPrefixOf(file, key)) return undefined;
    const { sensitive } = line.spec;
    const isToken = sensitive !== false && privateTokenIn(key, content) !== undefined;
    if (!isToken && !looksLikeRealSecret(key, content, sensitive)) return undefined;
    return {
      span: keySpan(setting),
      message: say`${capitalised(labelOf(line))} is a secret in plain text, in a file that is encrypted so that it can be committed. Run \`dotenvx encrypt\`.`,
    };
  },
};
