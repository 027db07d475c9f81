// What must hold for any project. A test file that calls `testInvariants` has it tried on all of its own fixtures.
import fc from "fast-check";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { Analysis } from "../../server/src/analysis/analysis";
import { FileFilter } from "../../server/src/code/parse/file-filter";
import { grammarFor, sourceKindOf } from "../../server/src/code/parse/grammars";
import { nodeHost } from "../../server/src/node/host";
import { findingsOf, fixtures, projectOf, ROOT } from "./project";

type Files = Record<string, string | Uint8Array>;

const MOST_KEYS = 4;
const BRACKETED =
  /^(?:arguments|argument_list|array|list|object|object_pattern|dictionary|formal_parameters|parameters)$/;

/** The questions that can be asked of a project, each of which gives an answer with no offset in it. */
function questionsAbout(files: Files, keys: readonly string[]) {
  const project = projectOf(files);
  const code = () => project.codeOf(`${ROOT}/.env`);
  const written = (path, { start, end }) => `${path}: ${project.files.readText(path).slice(start, end)}`;
  const described = (path, read) => [written(path, read), read.key, read.via, read.type, read.fallback, read.treatment];
  const names = Object.keys(files);
  const questions: Record<string, () => unknown> = {
    declarations: () =>
      code().declarations.map(({ path, start, end, judge, ...rest }) => {
        return [written(path, { start, end }), { ...rest, rename: undefined }, ["", "x", "1"].map(judge)];
      }),
  };
  for (const key of keys)
    questions[`references of ${key}`] = () =>
      [...code().readsOf(key, () => true)].flatMap(([path, reads]) => reads.map((read) => described(path, read)));
  for (const name of names.filter(sourceKindOf))
    questions[`reads in ${name}`] = () =>
      code()
        .readsIn(`${ROOT}/${name}`)
        .map((read) => described(`${ROOT}/${name}`, read));
  for (const name of names.filter((each) => /(?:^|\/)\.env[^/]*$/.test(each)))
    questions[`findings in ${name}`] = () =>
      findingsOf(Analysis.of(project, `${ROOT}/${name}`)).map(({ index, message }) => [
        index,
        message.replace(/:\d+/g, ""),
      ]);
  return questions;
}

function keysOf(files: Files) {
  const code = projectOf(files).codeOf(`${ROOT}/.env`);
  const read = Object.keys(files).flatMap((name) => (sourceKindOf(name) ? code.readsIn(`${ROOT}/${name}`) : []));
  return [...new Set([...read, ...code.declarations].map(({ key }) => key))].slice(0, MOST_KEYS);
}

function answersOf(files: Files, keys: readonly string[], order = (names: string[]) => names) {
  const questions = questionsAbout(files, keys);
  return Object.fromEntries(order(Object.keys(questions)).map((name) => [name, questions[name]()]));
}

function withFiltersOff<T>(files: Files, run: () => T): T {
  const all = Object.keys(files)
    .map((name) => `${ROOT}/${name}`)
    .sort();
  const spies = [
    vi.spyOn(FileFilter.prototype, "withSearchWords").mockReturnValue(all),
    vi.spyOn(FileFilter.prototype, "naming").mockImplementation((_word, isWanted) => all.filter(isWanted)),
    vi.spyOn(FileFilter.prototype, "namingEnvironment").mockReturnValue(all),
    vi.spyOn(FileFilter.prototype, "usingEnvIndirectly").mockReturnValue(all),
    vi.spyOn(FileFilter.prototype, "passes").mockReturnValue(true),
  ];
  try {
    return run();
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

/** With a line break after each opening bracket and a space before each closing one. Half-typed code stays as it is. */
function reformatted(name: string, text: string | Uint8Array) {
  const kind = sourceKindOf(name);
  if (!kind || kind.extract || typeof text !== "string") return text;
  const nodes = [nodeHost().parser.parse(grammarFor(kind, text), text).root];
  for (const node of nodes) if (!node.type.includes("string")) nodes.push(...node.children);
  if (nodes.some(({ type }) => type === "ERROR")) return text;
  const insertions = nodes
    .filter(
      ({ type, start, end }) => BRACKETED.test(type) && "([{".includes(text[start]) && ")]}".includes(text[end - 1]),
    )
    .flatMap(({ start, end }) => [[start + 1, "\n    "] as const, [end - 1, " "] as const])
    .sort(([a], [b]) => b - a);
  return insertions.reduce((result, [at, added]) => result.slice(0, at) + added + result.slice(at), text);
}

export function testInvariants() {
  beforeAll(() => void fixtures.splice(0));

  describe("every fixture above gives the same findings and references", () => {
    let cases: { files: Files; keys: string[]; answers: unknown }[] = [];
    beforeAll(() => {
      const distinct = new Map(fixtures.map((files) => [JSON.stringify(files), files]));
      const withCode = [...distinct.values()].filter((files) => Object.keys(files).some(sourceKindOf));
      cases = withCode.map((files) => {
        const keys = keysOf(files);
        return { files, keys, answers: answersOf(files, keys) };
      });
    }, 120_000);

    const expectSame = (answer: (files: Files, keys: string[]) => unknown) => {
      expect(cases).not.toEqual([]);
      for (const { files, keys, answers } of cases)
        expect.soft(answer(files, keys), JSON.stringify(files)).toEqual(answers);
    };

    test("with every filter off", () =>
      expectSame((files, keys) => withFiltersOff(files, () => answersOf(files, keys))));

    test("when reformatted", () =>
      expectSame((files, keys) => {
        const entries = Object.entries(files).map(([name, text]) => [name, reformatted(name, text)]);
        return answersOf(Object.fromEntries(entries), keys);
      }));

    test("when asked in a random order", () => {
      let seed = 0;
      const shuffled = (names: string[]) =>
        fc.sample(fc.shuffledSubarray(names, { minLength: names.length }), { seed: ++seed, numRuns: 1 })[0];
      expectSame((files, keys) => answersOf(files, keys, shuffled));
    });
  });
}
