// A project's own functions that read the key which they are given, as in `getEnv("X")`.
import type { LocalReference } from "../../references/key-reference";
import { wordsOf } from "../../values/spelling";
import { readingOf } from "../libraries/languages";
import type { Reading } from "../libraries/languages/reading";
import type { Located, SourceFile } from "../parse/source-file";
import { entryNamed, type Node, type NodeOf } from "../parse/tree/nodes";
import type { Program } from "../program";
import { argumentsInFile, entriesOf } from "../semantics";
import { possibleValues } from "../semantics/choices";
import { declaredName } from "../semantics/classes";
import { type Literal, literalsIn } from "../semantics/constants";
import { callsBehind, type Expression, type ValueOf } from "../semantics/value";
import { parametersOf } from "../semantics/variables";
import { type Access, accessesIn, isEnvironmentValue } from "./accesses";
import { calleesOf } from "./callees";
import { type Handling, Handlings } from "./handling";
import { fixedRead, type KeyText, literalRead } from "./literal-read";
import { type Lookup, type LookupSearch, lookupsIn, textsGiven } from "./lookups";

/** One letter will do, as completion asks about a key that is only begun. */
const UPPER_CASE_WORD = /^[A-Z][A-Z\d_]*$/;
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

export class Helpers {
  constructor(
    private readonly program: Program,
    private readonly reading: Reading,
  ) {}

  /** With no key, only calls that have an upper-case word as an argument are followed. */
  readsIn(file: SourceFile, key?: string): LocalReference[] {
    const mayBeKey = key === undefined ? (text: string): boolean => UPPER_CASE_WORD.test(text) : pieceTest(key);
    const pieces = new Set(file.outline.all("text").filter(({ text }) => mayBeKey(text)));
    // A piece that is a property's name or an index is handed to no function.
    if (![...pieces].some((piece) => mayBePassed(file, piece))) return [];
    return file.outline.all("call").flatMap((node) => {
      const call = { file, node };
      const literals = textsGiven(argumentsInFile(call)).flatMap(literalsIn);
      return literals.some((literal) => pieces.has(literal.node)) && !this.accessAt(call) ? this.readsAt(call) : [];
    });
  }

  private readsAt(call: Located<NodeOf<"call">>): LocalReference[] {
    const { program, reading } = this;
    const { file, node } = call;
    const calleesAt = (callee: Expression): ValueOf<"function">[] =>
      calleesOf(program, callee).filter(({ at }) => readingOf(at.file.path) === reading);
    // Of an argument that is put together, as `PREFIX + "PORT"` is, the last literal stands for the key.
    const given = textsGiven(argumentsInFile(call));
    const cores = new Set<Node | undefined>(given.map((text) => literalsIn(text).at(-1)?.node));
    const coresIn = (text: KeyText): Literal[] => literalsIn(text).filter((literal) => cores.has(literal.node));
    const search: LookupSearch = {
      program,
      isWanted: (text) => coresIn(text).length > 0,
      calleesOf: calleesAt,
      isLookup: (each) =>
        this.accessAt(each) !== undefined || reading.isFrameworkGetter?.(each.file, each.node) === true,
    };
    return calleesAt({ file, node: node.callee }).flatMap((callee) => {
      const lookups = lookupsIn(search, callee, program.argumentsOf(call));
      const ofEnvironment = lookups.filter((lookup) => this.isOfEnvironment(lookup));
      // With another name, the function would no longer find its entry in a table, such as one of defaults.
      const hasEntry = ({ object, key }: Lookup): boolean => {
        const table = object && program.valueOf(object);
        return table?.kind === "object" && entriesOf(table).has(key.text);
      };
      const isFixed =
        ofEnvironment.length > 0 && lookups.some((each) => !ofEnvironment.includes(each) && hasEntry(each));
      const here = new Handlings(file, reading).of({
        site: node,
        gives: "converted",
        fallback: defaultGiven(node, callee),
      });
      return ofEnvironment.flatMap((lookup): LocalReference[] => {
        const read = readOf(lookup.key, coresIn(lookup.key), isFixed);
        return read
          ? [{ ...read, ...this.handlingsOf(lookup).reduce(mergedHandling, here), role: "read", via: "helper" }]
          : [];
      });
    });
  }

  private accessAt({ file, node }: Located): Access | undefined {
    return accessesIn(file, this.reading).bySite.get(node);
  }

  /** Also `env[key]` on a parameter, and `this.parsed[key]` where that was made of the environment, as by `cleanEnv`. */
  private isOfEnvironment({ site, object }: Lookup): boolean {
    if (!object || this.accessAt(site) || isEnvironmentParameter(object.file, object.node)) return true;
    return possibleValues(this.program.valueOf(object)).some(
      (value) =>
        isEnvironmentValue(value) ||
        callsBehind(value).some((call) => call.arguments.positional.some(isEnvironmentValue)),
    );
  }

  /** What the functions do with the value on its way out. */
  private handlingsOf({ site, way }: Lookup): Handling[] {
    return [...way, site].map((at) => {
      const access = this.accessAt(at) ?? { site: at.node, gives: "converted" as const };
      const { treatment, ...handling } = new Handlings(at.file, this.reading).of(access);
      // What a helper only tests, its caller may go on to use.
      return treatment?.kind === "unescapes" ? { ...handling, treatment } : handling;
    });
  }
}

function readOf(
  key: KeyText,
  cores: readonly Literal[],
  isFixed: boolean,
): Omit<LocalReference, "via" | "role"> | undefined {
  const [first, second] = cores;
  if (!first || (!second && !isFixed)) return first && literalRead(key, first);
  const spans = cores.map(({ node }) => node.content);
  return fixedRead(key, {
    start: Math.min(...spans.map(({ start }) => start)),
    end: Math.max(...spans.map(({ end }) => end)),
  });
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
