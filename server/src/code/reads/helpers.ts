// A project's own functions that read the key which they are given, as in `getEnv("X")`.
import type { LocalReference } from "../../references/key-reference";
import { UPPER_CASE_WORD } from "../../values/key-names";
import { wordsOf } from "../../values/spelling";
import type { Located, SourceFile } from "../parse/source-file";
import { entryNamed, type Node, type NodeOf } from "../parse/tree/nodes";
import type { Program } from "../program";
import { argumentsInFile, entriesOf } from "../semantics";
import { possibleValues } from "../semantics/choices";
import { declaredName } from "../semantics/classes";
import { type Literal, literalsIn } from "../semantics/constants";
import { callsBehind, type ValueOf } from "../semantics/value";
import { parametersOf } from "../semantics/variables";
import { accessAt, isEnvironmentValue } from "./accesses";
import { calleesOf } from "./callees";
import { type Handling, handlingOf } from "./handling";
import { fixedRead, type KeySpan, type KeyText, literalRead } from "./literal-read";
import { type Lookup, lookupsIn, textsGiven } from "./lookups";

const ENVIRONMENT_PARAMETERS = new Set(["env", "environ", "environment"]);
const NAMES_A_DEFAULT = /^(?:def$|default|fallback)/i;

export function isEnvironmentParameter(file: SourceFile, node: Node): boolean {
  const [only, other] = node.kind === "name" ? file.scopes.definitionsAt(node) : [];
  return only?.parameterOf !== undefined && !other && ENVIRONMENT_PARAMETERS.has(only.name.name.replace("$", ""));
}

/** Whether a helper could make the key of a text, by adding words to it or changing its case. */
function pieceTest(key: string): (text: string) => boolean {
  const whole = `_${wordsOf(key).join("_")}_`;
  return (text) => {
    const words = text.length <= key.length ? wordsOf(text).join("_") : "";
    return words !== "" && whole.includes(`_${words}_`);
  };
}

function mayBePassed({ outline }: SourceFile, text: Node): boolean {
  const parent = outline.parentOf(text);
  return parent?.kind === "entry" ? parent.value === text : parent?.kind !== "index";
}

/** With no key, only calls that have an upper-case word as an argument are followed. */
export function helperReads(program: Program, file: SourceFile, key?: string): LocalReference[] {
  const mayBeKey = key === undefined ? (text: string): boolean => UPPER_CASE_WORD.test(text) : pieceTest(key);
  const pieces = new Set(file.outline.all("text").filter(({ text }) => mayBeKey(text)));
  // A piece that is a property's name or an index is handed to no function.
  if (![...pieces].some((piece) => mayBePassed(file, piece))) return [];
  return file.outline.all("call").flatMap((node) => {
    const call = { file, node };
    const given = textsGiven(argumentsInFile(call));
    const hasPiece = given.flatMap(literalsIn).some((literal) => pieces.has(literal.node));
    return hasPiece && !accessAt(call) ? readsByCall(program, call, given) : [];
  });
}

function readsByCall(program: Program, call: Located<NodeOf<"call">>, given: readonly KeyText[]): LocalReference[] {
  const { file, node } = call;
  // Of an argument that is put together, as `PREFIX + "PORT"` is, the last literal stands for the key.
  const cores = new Set<Node | undefined>(given.map((text) => literalsIn(text).at(-1)?.node));
  const coresIn = (text: KeyText): Literal[] => literalsIn(text).filter((literal) => cores.has(literal.node));
  const isWanted = (text: KeyText): boolean => coresIn(text).length > 0;
  return calleesOf(program, { file, node: node.callee }).flatMap((callee) => {
    const lookups = lookupsIn(program, callee, program.argumentsOf(call), { isWanted, target: "environment" });
    const ofEnvironment = lookups.filter((lookup) => isOfEnvironment(program, lookup));
    if (ofEnvironment.length === 0) return [];
    const isFixed = lookups.some((each) => !ofEnvironment.includes(each) && findsEntry(program, each));
    const here = handlingOf(file, { site: node, gives: "converted", fallback: defaultGiven(node, callee) });
    return ofEnvironment.flatMap((lookup): LocalReference[] => {
      const read = readOf(lookup.key, coresIn(lookup.key), isFixed);
      return read
        ? [{ ...read, ...handlingsOf(lookup).reduce(mergedHandling, here), role: "read", via: "helper" }]
        : [];
    });
  });
}

/** Also `env[key]` on a parameter, and `this.parsed[key]` where that was made of the environment, as by `cleanEnv`. */
function isOfEnvironment(program: Program, { site, object }: Lookup): boolean {
  if (!object || accessAt(site) || isEnvironmentParameter(object.file, object.node)) return true;
  return possibleValues(program.valueOf(object))
    .flatMap((value) => [value, ...callsBehind(value).flatMap((call) => call.arguments.positional)])
    .some(isEnvironmentValue);
}

/** With another name, the function would no longer find its entry in a table, such as one of defaults. */
function findsEntry(program: Program, { object, key }: Lookup): boolean {
  const table = object && program.valueOf(object);
  return table?.kind === "object" && entriesOf(table).has(key.text);
}

/** What the functions do with the value on its way out. */
function handlingsOf({ site, calls }: Lookup): Handling[] {
  return [...calls, site].map((at) => {
    const { treatment, ...handling } = handlingOf(at.file, accessAt(at) ?? { site: at.node, gives: "converted" });
    // What a helper only tests, its caller may go on to use.
    return treatment?.kind === "unescapes" ? { ...handling, treatment } : handling;
  });
}

function readOf(key: KeyText, cores: readonly Literal[], isFixed: boolean): KeySpan | undefined {
  const [first, second] = cores;
  if (!first || (!second && !isFixed)) return first && literalRead(key, first);
  const ends = cores.flatMap(({ node: { content } }) => [content.start, content.end]);
  return fixedRead(key, { start: Math.min(...ends), end: Math.max(...ends) });
}

function mergedHandling(outer: Handling, inner: Handling): Handling {
  return {
    type: outer.type ?? inner.type,
    fallback: outer.fallback ?? inner.fallback,
    // A default inside the function is most often its own parameter, which this call may leave out.
    computesFallback: outer.computesFallback,
    treatment: outer.treatment ?? inner.treatment,
  };
}

/** The argument for a parameter whose name says that it is the default. */
function defaultGiven(call: NodeOf<"call">, callee: ValueOf<"function">): Node | undefined {
  const names = parametersOf(callee.at.node).map(
    (each) => (each.kind === "declaration" && declaredName(each)?.replace("$", "")) || "",
  );
  const position = names.findIndex((name) => NAMES_A_DEFAULT.test(name));
  return entryNamed(call.named, names[position] ?? "") ?? call.positional[position];
}
