import { labelOf, shownName } from "../analysis/gate";
import type { Line } from "../analysis/line";
import { outcomeOf } from "../analysis/outcome";
import type { Proposal } from "../analysis/verification";
import { endOfLine } from "../syntax/characters";
import type { InvalidLine } from "../syntax/statements";
import { say, type Shown } from "../values/shown";
import { commentOut } from "./proposals";
import type { EnvRule } from "./rule";
import { isLoaderCode } from "./shell-code";
import { loadersDo } from "./wording";

const EXPLANATIONS: Readonly<Record<InvalidLine["form"], readonly [cause: string, advice: string]>> = {
  "slash-comment": ["`//` does not start a comment", "Use `#`"],
  "semicolon-comment": ["`;` does not start a comment", "Use `#`"],
  section: ["Env files have no [sections]", "Make it a comment"],
  set: ["`set` belongs to Windows batch files", "Write KEY=value"],
  powershell: ["`$env:` belongs to PowerShell", "Write KEY=value"],
  "bare-key": ["This line has no `=`", "Write KEY=value"],
  pem: ["This PEM block belongs to no key", "Put it in quotes after KEY="],
  other: ["This line has no `=`", "Write KEY=value, or start the line with `#`"],
};

/** Each gives the key and the value. */
const SETTING_FORMS: readonly RegExp[] = [
  /^set\s+"([\w.-]+)=(.*)"\s*$/i,
  /^set\s+([\w.-]+)=(.*)$/i,
  /^\$env:(\w+)\s*=\s*(.*?);?$/i,
  /^((?:export\s+)?[A-Za-z_][\w.-]*):?\s*()$/,
  /^((?:export\s+)?[A-Z_][A-Z\d_]+)(?::|\s+)([^\s#].*)$/,
];

/** `KEY=` with its value pasted on the line below. */
function emptySettingAbove({ file, index, statement }: Line): Line | undefined {
  const above = file.line(index - 1);
  const isValueLike =
    /^\s*\S+\s*$/.test(statement.text) && !/^\s*(?:[A-Z\d_]+|[a-z_]+|[[/;].*)\s*$/.test(statement.text);
  return isValueLike && above.setting && above.setting.valueStart === above.setting.end ? above : undefined;
}

function isPassedThrough(line: Line, { form }: InvalidLine): boolean {
  const passes = line.loaders.every((loader) => loader.inheritsBareKeys && !outcomeOf(line, loader).failure);
  return form === "bare-key" && !emptySettingAbove(line) && line.isLoaderKnown && line.loaders.length > 0 && passes;
}

export function consequenceOn(line: Line): Shown {
  if (!line.isLoaderKnown) return say`the line is skipped or the file is rejected`;
  const rejecting = line.loaders.filter((loader) => outcomeOf(line, loader).failure);
  const isMisread = line.loaders.some((loader) => outcomeOf(line, loader).setsAnyKey);
  if (rejecting.length === 0 && isMisread)
    return line.setting || line.statement.text.includes("=")
      ? say`the line sets a key with a wrong name`
      : say`the key gets no value`;
  return rejecting.length > 0
    ? loadersDo(rejecting, say`rejects the file`)
    : loadersDo(line.loaders.length > 0 ? line.loaders : line.file.loaders, say`ignores the line`);
}

/** Before anything else, the marks may be data, as in a network path or the tail of wrapped base64. */
const COMMENT_MARK = /^(?:\/\/+|;+)(?=\s|$|[A-Z_][A-Z\d_]*=(?!=)|[A-Za-z]+\s)/;

export const invalidLine: EnvRule = {
  kind: "statement",
  name: "invalid-line",
  severity: "error",
  docs: {
    what: "The line is neither a setting nor a `#` comment. A key with no `=` is fine for Docker and Docker Compose, which get its value from the environment. So are shell commands in a file that only a shell reads, and directives such as `ifeq` in one that only make reads.",
    fix: "Rewrites `//` and `;` comments and `[section]` lines as comments (safe), and `set KEY=`, `$env:KEY=` and `KEY value` as settings.",
    example: { env: "// the web server\n" },
  },
  checkLine: (line) => {
    const { statement } = line;
    if (statement.kind !== "invalid" || isPassedThrough(line, statement) || isLoaderCode(line)) return undefined;
    const [cause, advice] = EXPLANATIONS[statement.form];
    const end = statement.text.slice(0, endOfLine(statement.text, 0)).trimEnd().length;
    return {
      span: { start: statement.start, end },
      message: say`${shownName(cause)}, so ${consequenceOn(line)}. ${shownName(advice)}.`,
    };
  },
  automaticFixes: (line): Proposal[] => {
    const { statement } = line;
    if (statement.kind !== "invalid") return [];
    const text = statement.text.slice(statement.start, statement.end);
    if (statement.form.endsWith("comment") || statement.form === "section") {
      const comment = COMMENT_MARK.test(text) ? text.replace(COMMENT_MARK, "#") : `# ${text}`;
      return [{ title: say`Make it a \`#\` comment`, edits: [line.replace(statement, comment)], isAutomatic: true }];
    }
    const [, head, value] = SETTING_FORMS.map((form) => form.exec(text)).find(Boolean) ?? [];
    const above = emptySettingAbove(line);
    if (above?.setting) {
      const edits = [{ start: above.start + above.setting.separator + 1, end: line.start + statement.start, text: "" }];
      return [{ title: say`Make it the value of ${labelOf(above)}`, edits, changes: [above.key] }, commentOut(line)];
    }
    const key = head?.replace(/^export\s+/, "");
    // With no value, `=` would only empty a key that is set, or make a key of a stray word.
    if (key === undefined || (!value && (line.file.lineOf(key) || /[a-z]/.test(key))))
      return [{ ...commentOut(line), changes: [key ?? ""] }];
    const edits = [line.replace(statement, `${head}=${value}`)];
    return [{ title: value ? say`Write it as KEY=value` : say`Add \`=\``, edits, changes: [key] }, commentOut(line)];
  },
};
