// Spares the parsing of whole files, where a key is only taken from something imported or global, as it nearly always is.
import { isInside } from "../../syntax/edits";
import type { Program } from "../program";
import { MOST_VARIABLES } from "../reading/handling";
import type { SourceFile } from "../source-file";
import { offsetsOfWord } from "../text-search";
import type { Node } from "../tree/nodes";
import { takesObjectAndName } from "./lookups";

const LOOK_BACK = 120;
const MOST_ROUNDS = 4;
/** First guesses at the name that a mention hangs on and the variable that it is given to, which save a round. */
const NAME_BEFORE = /\b(\w+)[\w.]*(?: as \w+\))?(?:[?!]?\.|\(["'])$/;
const VARIABLE_BEFORE = /\b(?:const|let|var) (\w+)[^;{]*$/;
const PASSES_VALUE = new Set(["binary", "member", "index", "call"]);
const CONSTANTS = new Set(["text", "number", "boolean", "nothing"]);

/** Undefined stands for the whole file. */
type Need = string | undefined;

/** As much of the file as it takes to judge every mention of those names. With no mention, all of it. */
export function enoughOf(
  program: Program,
  path: string,
  text: string,
  names: readonly string[],
): SourceFile | undefined {
  const before = names
    .flatMap((name) => offsetsOfWord(text, name))
    .map((at) => text.slice(Math.max(0, at - LOOK_BACK), at));
  const guesses = before.flatMap((each) =>
    [NAME_BEFORE, VARIABLE_BEFORE].flatMap((guess) => guess.exec(each)?.[1] ?? []),
  );
  const words = new Set([...names, ...guesses]);
  for (let round = 0; before.length > 0 && round < MOST_ROUNDS; round++) {
    const excerpt = program.excerptOf(path, text, [...words]);
    const needs = excerpt ? needsOf(excerpt, names) : [undefined];
    if (!needs.every((need) => need !== undefined)) break;
    if (needs.every((need) => words.has(need))) return excerpt;
    for (const need of needs) words.add(need);
  }
  return program.fileOf(path, text);
}

/** The names whose declarations must be in the excerpt. */
function needsOf(excerpt: SourceFile, names: readonly string[]): Need[] {
  const { outline, scopes } = excerpt;
  if (outline.all("name").some((node) => names.includes(node.name) && !scopes.isPattern(node))) return [undefined];
  const ofText = (text: Node): Need[] => {
    const parent = outline.parentOf(text);
    if (parent?.kind === "entry" && parent.key === text && CONSTANTS.has(parent.value.kind)) {
      // A function may look up the keys of the object that it is given.
      const object = outline.parentOf(parent);
      const call = object && outline.parentOf(object);
      return call?.kind === "call" ? sourcesOf(excerpt, call.callee) : [];
    }
    if (parent?.kind === "call") {
      const object = takesObjectAndName(excerpt, parent) ? parent.positional[0] : undefined;
      return sourcesOf(excerpt, object ?? parent.callee);
    }
    return parent?.kind === "index" ? sourcesOf(excerpt, parent.object) : [undefined];
  };
  const texts = outline.all("text").filter(({ text }) => names.includes(text));
  const members = outline.all("member").filter(({ name }) => names.includes(name));
  return [
    ...texts.flatMap(ofText),
    ...members.flatMap(({ object }) => sourcesOf(excerpt, object)),
    ...variablesGiven(excerpt, [...texts, ...members], MOST_VARIABLES),
  ];
}

/** The variables that those values pass through, as their uses tell what is done with the key. */
function variablesGiven(excerpt: SourceFile, values: readonly Node[], most: number): string[] {
  const { outline } = excerpt;
  const names = values.flatMap((value) => {
    const around = outline.enclosing(value, ({ kind }) => !PASSES_VALUE.has(kind));
    const isGiven = around.kind === "declaration" && around.value !== undefined && isInside(value, around.value);
    return isGiven && around.target.kind === "name" ? around.target.name : [];
  });
  if (names.length === 0 || most === 1) return names;
  const uses = outline.all("name").filter(({ name }) => names.includes(name));
  return [...names, ...variablesGiven(excerpt, uses, most - 1)];
}

/** An import, a global, or a variable that is given one of those, a member of it or what it returns. */
function sourcesOf(excerpt: SourceFile, node: Node, depth = 0): Need[] {
  const root = rootOf(node);
  if (root.kind === "module") return [];
  if (root.kind !== "name" || root.name === "this" || depth >= MOST_ROUNDS) return [undefined];
  const definitions = excerpt.scopes.variableOf(root)?.definitions ?? [];
  const further = definitions.flatMap(({ declaration: { value, type }, parameterOf }) =>
    value && !type && !parameterOf ? sourcesOf(excerpt, value, depth + 1) : [undefined],
  );
  return [root.name, ...further];
}

function rootOf(node: Node): Node {
  if (node.kind === "member") return rootOf(node.object);
  // An argument may be what comes back, as from `Object.freeze`.
  const isPlainCall =
    node.kind === "call" && node.positional.every(({ kind }) => kind === "function" || CONSTANTS.has(kind));
  return isPlainCall ? rootOf(node.callee) : node;
}
