import { exposingPrefixOf } from "../analysis/exposure";
import { labelOf, shownName } from "../analysis/gate";
import type { Line } from "../analysis/line";
import { meaningOf } from "../analysis/meaning";
import { valueOf } from "../analysis/value";
import { keySpan } from "../syntax/statements";
import { isEncrypted } from "../values/encryption";
import { mayBePlaceholder } from "../values/placeholders";
import { isSurelySecret, privateTokenIn } from "../values/reported-secrets";
import { say, type Shown } from "../values/shown";
import { passwordOf } from "../values/url";
import type { EnvRule } from "./rule";

function whySecret(line: Line): Shown | undefined {
  const { key, spec } = line;
  if (isEncrypted(line.content)) return undefined;
  if (spec.sensitive !== undefined) return spec.sensitive ? say`is marked @sensitive` : undefined;
  const value = valueOf(line) ?? line.content;
  const token = privateTokenIn(key, value);
  if (token) return say`looks like ${shownName(token.description)}`;
  if (isSurelySecret(key, value)) return say`is named like a secret`;
  if (passwordOf(value) && !mayBePlaceholder(value) && !/SENTRY/.test(key)) return say`holds a password`;
  const isBuiltFromSecret = meaningOf(line).references.some(({ name }) => {
    const target = line.targetOf(name);
    return (
      target !== undefined &&
      !exposingPrefixOf(line.file, name) &&
      (target.spec.sensitive ?? isSurelySecret(name, target.content))
    );
  });
  return isBuiltFromSecret ? say`is built from a secret` : undefined;
}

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
