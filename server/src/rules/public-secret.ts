import { exposingPrefixOf, whySecret } from "../analysis/exposure";
import { labelOf, shownName } from "../analysis/gate";
import { keySpan } from "../syntax/statements";
import { say } from "../values/shown";
import type { EnvRule } from "./rule";

export const publicSecret: EnvRule = {
  kind: "remark",
  name: "public-secret",
  severity: "warning",
  docs: {
    what: "A secret's key has a prefix such as `NEXT_PUBLIC_` or `VITE_`, so the bundler ships it to every visitor. Keys that are meant to be public, such as Supabase's anon key or Firebase's API key, are not reported. Put `# @public` above any other such key. Use Rename to drop the prefix in the code too.",
    example: { env: "VITE_CLIENT_SECRET=not-for-browsers\n" },
  },
  checkLine: (line) => {
    const prefix = line.setting && shownName(exposingPrefixOf(line.file, line.key));
    if (!prefix || !line.setting) return undefined;
    const reason = whySecret(line);
    if (!reason) return undefined;
    return {
      span: keySpan(line.setting),
      message: say`${labelOf(line)} ${reason}, but ${prefix} puts it in the code that every visitor downloads. Drop the prefix, and use it on the server.`,
    };
  },
};
