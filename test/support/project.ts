import { Analysis } from "../../server/src/analysis/analysis";
import { Checker } from "../../server/src/checking/checker";
import { fixesFor } from "../../server/src/checking/fixes";
import { findProjectProblems } from "../../server/src/checking/project-checker";
import { GRAMMARS } from "../../server/src/code/parse/grammars";
import { loadersNamed, readText } from "../../server/src/loaders";
import { nodeHost } from "../../server/src/node/host";
import { Project } from "../../server/src/project/project";
import { applyEdits } from "../../server/src/syntax/edits";
import { TextDocument } from "vscode-languageserver-textdocument";

// With these loaded, no test has to wait for a grammar.
await Promise.all(GRAMMARS.map(nodeHost().parser.load));

export const ROOT = "/project";

export function rethrow(_rule, error): never {
  throw error;
}

/** The files of each project that a test has made, as they were at first. See test/support/invariants.ts. */
export const fixtures: Record<string, string | Uint8Array>[] = [];

/** A project in memory, below ROOT. `files` may be changed later, as the disk can be. */
export function projectOf(files: Record<string, string | Uint8Array>, loaders = "") {
  fixtures.push({ ...files });
  const list = (folder: string) => {
    const prefix = folder.replace(/\/?$/, "/");
    const below = Object.keys(files)
      .map((name) => `${ROOT}/${name}`)
      .filter((path) => path.startsWith(prefix));
    const entries = below.map((path) => path.slice(prefix.length).split("/"));
    return [
      ...new Map(
        entries.map(([name, ...rest]) => [name, { name, kind: rest.length > 0 ? "folder" : "file", isLink: false }]),
      ).values(),
    ];
  };
  const read = (path: string) => {
    const content = files[path.slice(ROOT.length + 1)];
    return typeof content === "string"
      ? new TextEncoder().encode(content)
      : (content ?? { reason: "no such file or folder" });
  };
  const skim = (path: string) => {
    const bytes = read(path);
    return "reason" in bytes ? undefined : { bytes, text: () => Buffer.from(bytes).toString("latin1") };
  };
  const project = new Project({ ...nodeHost(), list, read, skim });
  return Object.assign(project, {
    folders: [ROOT],
    indexesAtOnce: true,
    forcedLoaders: loadersNamed(loaders.split(",")),
  });
}

export interface Options {
  /** Ids with commas, as if given by `--loader`. */
  loader?: string;
  name?: string;
  files?: Record<string, string | Uint8Array>;
}

export function open(text: string | Uint8Array, { loader, name = ".env", files }: Options = {}) {
  return Analysis.of(projectOf({ ...files, [name]: text }, loader), `${ROOT}/${name}`);
}

/** Opens a text in which `‸` marks the cursor. */
export function openAt(marked: string, options?: Options) {
  const file = open(marked.replace("‸", ""), options);
  return [file, file.document.positionAt(marked.indexOf("‸"))] as const;
}

export function findingsOf(file) {
  return new Checker(rethrow).check(file);
}

/** Each finding as `rule[text under the squiggle]`, with the level in front where it is not the rule's own. */
export function check(text: string | Uint8Array, options?: Options) {
  const file = open(text, options);
  return findingsOf(file).map(({ rule, index, problem: { span }, severity }) => {
    const level = severity === rule.severity ? "" : `${severity} `;
    return `${level}${rule.name}[${file.line(index).statement.text.slice(span.start, span.end)}]`;
  });
}

export function messages(text: string | Uint8Array, options?: Options) {
  return findingsOf(open(text, options)).map(({ message }) => message);
}

/** The text after each fix of the first finding. */
export function fixed(text: string, options?: Options) {
  const file = open(text, options);
  return fixesFor(file, findingsOf(file)[0]).map((fix) => applyEdits(file.document.body, fix.edits));
}

export function valuesOf(id: string, text: string) {
  const { values, failures } = readText(loadersNamed([id])[0], text);
  return failures.size > 0 ? "error" : Object.fromEntries(values);
}

export function withTextEdits(text: string, edits) {
  return TextDocument.applyEdits(TextDocument.create("", "", 0, text), edits);
}

/** Vendor-shaped and plainly fake. They are put together here so that no scanner finds one in the repository. */
export const FAKE = {
  github: ["ghp", "Fake".repeat(9)].join("_"),
  stripe: ["sk", "live", "Fake".repeat(6)].join("_"),
  stripeTest: ["sk", "test", "Fake".repeat(6)].join("_"),
  publishable: ["pk", "live", "Fake1".repeat(5)].join("_"),
  random: "fAk3".repeat(6),
  pem: ["BEGIN", "END"]
    .map((word) => `-----${word} PRIVATE KEY-----`)
    .join(`\n${"RkFLRUZBS0VmYWtl".repeat(4)}\nRkFLRUZBS0VmYWtlRg==\n`),
};

/** A package.json that depends on the newest version of each. */
export function npm(...names: string[]) {
  return JSON.stringify({ dependencies: Object.fromEntries(names.map((name) => [name, "*"])) });
}

/** The code of a project in memory. */
export function codeOf(files: Record<string, string>) {
  return projectOf(files).codeOf(`${ROOT}/.env`);
}

export function projectFindingsOf(project) {
  return findProjectProblems(project, ROOT, rethrow);
}

/** Each finding about the whole project, as `severity rule file[text under the squiggle]`. */
export function checkProject(files: Record<string, string>) {
  return projectFindingsOf(projectOf(files)).map(({ rule, severity, place: { path, start, end } }) => {
    const name = path.slice(ROOT.length + 1);
    return `${severity} ${rule.name} ${name}[${files[name].slice(start, end)}]`;
  });
}

/** The files after the first fix of the first such finding. */
export function repaired(files: Record<string, string>) {
  const [repair] = projectFindingsOf(projectOf(files))[0].repairs?.() ?? [];
  if (!repair) return undefined;
  const changed = [repair, ...(repair.also ?? [])].map(({ path, edits }) => {
    const name = path.slice(ROOT.length + 1);
    return [name, applyEdits(files[name] ?? "", edits)];
  });
  return { ...files, ...Object.fromEntries(changed) };
}
