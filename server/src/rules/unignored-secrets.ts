import { exposingPrefixOf } from "../analysis/exposure";
import type { Line } from "../analysis/line";
import { contentOf, keySpan } from "../syntax/statements";
import { isPrivateKeyName } from "../values/encryption";
import { looksLikeRealSecret } from "../values/reported-secrets";
import { findTokens } from "../values/tokens";
import { holdsTestDefaults } from "../workspace/file-names";
import { childOf, folderOf, nameOf, relativePath } from "../workspace/paths";
import type { EnvRule } from "./rule";

function holdsRealSecret(line: Line, repository: string): boolean {
  const { file, key, content } = line;
  if (isPrivateKeyName(key)) return content !== "";
  // An encrypted file is meant to be committed, and has a rule of its own.
  if (file.isEncrypted) return false;
  if (content.length < 12 || exposingPrefixOf(file, key) || line.isCall) return false;
  const isToken = findTokens(content).some((token) => !token.mayBePublic);
  const { sensitive } = line.spec;
  if (sensitive === false || !(isToken || looksLikeRealSecret(key, content, sensitive))) return false;
  // What the template has too is public already.
  if (file.templateDeclarations(key).some(({ setting }) => contentOf(setting) === content)) return false;
  return !holdsTestDefaults(relativePath(repository, file.path)) || (isToken && !/^[sr]k_test_|^-----/.test(content));
}

export const unignoredSecrets: EnvRule = {
  kind: "file-remark",
  name: "unignored-secrets",
  severity: "warning",
  docs: {
    what: "In a git repository, the file has real-looking secrets and no `.gitignore` covers it. Files for tests, CI and development count only if they hold a vendor's live token. dotenvx's `.env.keys` always counts.",
    fix: "Adds the file to `.gitignore`. If git tracks it already, also run `git rm --cached` on it.",
    example: { env: "SESSION_SECRET=fAk3fAk3fAk3fAk3fAk3\n", otherFiles: { ".git/HEAD": "ref: refs/heads/main\n" } },
  },
  checkLine: (line) => {
    const { exposedIn, isTemplate } = line.file.context;
    if (!line.setting || exposedIn === undefined || isTemplate || !holdsRealSecret(line, exposedIn)) return undefined;
    const name = nameOf(line.file.path);
    return {
      span: keySpan(line.setting),
      message: `No .gitignore covers ${name}, so secrets such as ${line.label} can be committed. Add the file to it.`,
    };
  },
  fixes: ({ file: { project, path, context } }) => {
    // The nearest file has the last word.
    const folder =
      project.files.upFrom(folderOf(path)).find((each) => project.files.exists(childOf(each, ".gitignore"))) ??
      context.exposedIn;
    if (folder === undefined) return [];
    const pattern = relativePath(folder, path).replace(/[\\*?[]|^[#!]/g, "\\$&");
    return [
      {
        title: `Add ${nameOf(path)} to .gitignore`,
        edits: [],
        append: { path: childOf(folder, ".gitignore"), lines: [pattern] },
      },
    ];
  },
};
