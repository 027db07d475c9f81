import { labelOf, shownName } from "../analysis/gate";
import type { Line } from "../analysis/line";
import { hasRealSecret, isInTemplate } from "../analysis/real-secrets";
import type { Proposal } from "../analysis/verification";
import { insertion } from "../syntax/edits";
import { keySpan } from "../syntax/statements";
import { isPrivateKeyName } from "../values/encryption";
import { say, type Shown } from "../values/shown";
import type { GitStanding } from "../workspace/git";
import { childOf, folderOf, nameOf, relativePath } from "../workspace/paths";
import type { EnvRule } from "./rule";

function isGeneratedDefault({ file, key }: Line, git: GitStanding): boolean {
  const isGenerated = file.selection.readers.some((reader) => reader.generatedKeys?.includes(key));
  return isGenerated && nameOf(file.path) === ".env" && !git.isIgnored();
}

function holdsRealSecret(line: Line, git: GitStanding): boolean {
  if (isPrivateKeyName(line.key)) return line.content !== "";
  return hasRealSecret(line, git.path, git.top) && !isGeneratedDefault(line, git);
}

function describe(line: Line, git: GitStanding): Shown | undefined {
  const name = nameOf(git.path);
  if (!git.isTracked()) {
    if (git.isIgnored()) return undefined;
    return say`No .gitignore covers ${shownName(name)}, so secrets such as ${labelOf(line)} can be committed. Add the file to .gitignore.`;
  }
  const fact = git.isIgnored()
    ? say`Git tracks ${shownName(name)} in spite of .gitignore`
    : say`Git tracks ${shownName(name)}`;
  const untrack = say`Run \`git rm --cached\` on the file${git.isIgnored() ? "" : ", add it to .gitignore"}`;
  const otherwise = isPrivateKeyName(line.key)
    ? ""
    : " If the value is a deliberate default, put `# @public` above it.";
  return say`${fact}, so secrets such as ${labelOf(line)} get committed. ${untrack}, and replace any secret that was pushed.${otherwise}`;
}

function ignoring({ file: { project } }: Line, { path, top }: GitStanding): Proposal {
  // The nearest file has the last word.
  const folder =
    project.files.upFrom(folderOf(path)).find((each) => project.files.exists(childOf(each, ".gitignore"))) ?? top;
  const pattern = relativePath(folder, path).replace(/[\\*?[]|^[#!]| $/g, "\\$&");
  return {
    title: say`Add ${shownName(nameOf(path))} to .gitignore`,
    edits: [],
    append: { path: childOf(folder, ".gitignore"), lines: [pattern] },
  };
}

function markingAsDefault(line: Line): Proposal {
  return {
    title: say`Mark ${labelOf(line)} as a deliberate default`,
    edits: [insertion(line.start, `# @public${line.file.document.lineBreak}`)],
    isAlternative: true,
  };
}

export const unignoredSecrets: EnvRule = {
  kind: "file-remark",
  name: "unignored-secrets",
  severity: "warning",
  docs: {
    what: "In a git repository, the file has real-looking secrets and no `.gitignore` covers it, or git tracks it already, which `.gitignore` does not undo. `# @public` above a key marks a deliberate default, and those that Symfony generates in `.env` need no mark. Nor does a value that one of the project's templates has for the same key. Files for tests, CI and development count only if they hold a vendor's live token. dotenvx's `.env.keys` always counts.",
    fix: "Adds the file to `.gitignore`. If git tracks it already, run `git rm --cached` on it yourself, or mark the value as a deliberate default.",
    example: { env: "SESSION_SECRET=fAk3fAk3fAk3fAk3fAk3\n", otherFiles: { ".git/HEAD": "ref: refs/heads/main\n" } },
  },
  checkLine: (line) => {
    const { context } = line.file;
    const { git } = context;
    if (!line.setting || !git || context.isTemplate || !holdsRealSecret(line, git)) return undefined;
    const message = describe(line, git);
    if (message === undefined || (!isPrivateKeyName(line.key) && isInTemplate(line))) return undefined;
    return { span: keySpan(line.setting), message };
  },
  fixes: (line) => {
    const { git } = line.file.context;
    if (!git) return [];
    const mayBeDefault = git.isTracked() && !isPrivateKeyName(line.key);
    return [...(git.isIgnored() ? [] : [ignoring(line, git)]), ...(mayBeDefault ? [markingAsDefault(line)] : [])];
  },
};
