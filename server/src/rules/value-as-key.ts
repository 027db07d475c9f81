import { shownKey, shownName } from "../analysis/gate";
import { accessesIn } from "../code/reads/accesses";
import type { NodeOf } from "../code/parse/tree/nodes";
import { pushTo } from "../collections";
import type { EnvFile } from "../document/document";
import { isTest } from "../packages/roles";
import { contentOf } from "../syntax/statements";
import { say } from "../values/shown";
import { nameOf } from "../workspace/paths";
import { declares, envFilesAbove } from "./env-files-above";
import type { SourceRule } from "./rule";
import type { CheckedSource, SourceProblem } from "./source-rule";

interface Holder {
  readonly key: string;
  readonly envPath: string;
}

/** No key has such a name, whatever the env files say. */
const ADDRESS = /^\w[\w+.-]*:\/\/\w|^[\w.+-]+@\w[\w-]*\.\w/;
const MAY_PASS_ADDRESS = /env[\w.]*[([]\s*["'][\w+.-]+(?:@|:\/\/)/i;
/** A value that is a word, such as `production` or `GITHUB_TOKEN`, may well be the name of another key. */
const WORD = /^[A-Z_][A-Z\d_]*$|^[A-Za-z_]*$/;
const SHORTEST_VALUE = 4;

/** By value, the keys whose value the text has in quotes. It parses nothing. */
function holdersIn(text: string, envFiles: readonly EnvFile[]): Map<string, Holder[]> {
  const holders = new Map<string, Holder[]>();
  const quoted = new Set(text.split(/["']/));
  for (const { path, document } of envFiles)
    for (const [key, index] of document.keys.last) {
      const setting = document.settingAt(index);
      const value = setting ? contentOf(setting) : "";
      if (quoted.has(value) && value.length >= SHORTEST_VALUE && !WORD.test(value))
        pushTo(holders, value, { key, envPath: path });
    }
  return holders;
}

function namesLookedUp({ project, path, text }: CheckedSource): NodeOf<"text">[] {
  const file = project.codeOf(path)?.program.fileOf(path, text);
  const accesses = file ? accessesIn(file) : [];
  // A method of Python's `env` may belong to something else, such as a template engine.
  const isSure = (gives: string): boolean => gives === "text" || (gives === "converted" && !path.endsWith(".py"));
  return accesses.flatMap(({ key, gives }) => (key.kind === "text" && isSure(gives) ? key : []));
}

function problemAt({ content, start }: NodeOf<"text">, holders: readonly Holder[]): SourceProblem {
  const [first] = holders;
  const key = first && holders.every((each) => each.key === first.key) ? shownKey(first.key) : undefined;
  if (!first || key === undefined)
    return {
      span: content,
      message: say`This is a value, but the name of a key belongs here, so the code finds nothing. Put the value in an env file, and name its key here.`,
    };
  return {
    span: content,
    message: say`This is the value of ${key} in ${shownName(nameOf(first.envPath))}, but the name of a key belongs here, so the code finds nothing. Write ${key}.`,
    fixes: content.start > start ? [{ title: say`Change to ${key}`, edits: [{ ...content, text: first.key }] }] : [],
  };
}

export const valueAsKey: SourceRule = {
  kind: "source",
  name: "value-as-key",
  severity: "warning",
  docs: {
    what: "Source code looks up a value where the name of a key belongs, as in `env('smtp.example.com')`. The text is a URL, a mail address, or the value of a key in an env file. A plain word is not reported, since one key may hold the name of another.",
    fix: "Changes the text to the key that has this value.",
  },
  judgesOnlyOwnReads: true,
  checkSource: (source) => {
    const { project, path, text } = source;
    const envFiles = envFilesAbove(project, path);
    if (envFiles.every((each) => isTest(path, each.path))) return [];
    const holders = holdersIn(text, envFiles);
    if (holders.size === 0 && !MAY_PASS_ADDRESS.test(text)) return [];
    return namesLookedUp(source)
      .filter((name) => (holders.has(name.text) || ADDRESS.test(name.text)) && !declares(envFiles, name.text))
      .map((name) => problemAt(name, holders.get(name.text) ?? []));
  },
};
