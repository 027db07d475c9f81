// A project's own functions that read the key which they are given, as in `getEnv("X")`.
import { readingOf } from ".";
import type { Span } from "../../syntax/edits";
import { isInside } from "../../syntax/edits";
import type { Program } from "../program";
import type { Read } from "../read";
import type { SourceFile } from "../source-file";
import type { Node, NodeOf } from "../tree/nodes";
import { accessesIn, namedArgument, type Access } from "./accesses";
import { calleeOf, lastName, type Callee } from "./callees";
import type { Candidates } from "./candidates";
import { Handlings, type Handling } from "./handling";
import { itemsOf, parameterAt, shapesOf, type KeyShape } from "./key-parts";
import { joinedRead, literalRead } from "./literal-read";
import type { Reading } from "./reading";

interface Parameter {
  readonly position: number;
  readonly name: string;
  /** It takes all the arguments from its position on. */
  readonly isRest: boolean;
}

/** One way in which a function makes a key of a parameter. */
interface Lookup extends Omit<KeyShape, "core"> {
  readonly parameter: Parameter;
  /** The parameter that takes a default. */
  readonly fallback: Parameter | undefined;
  readonly handling: Handling;
}

/** One letter will do, as completion asks about a key that is only begun. */
const UPPER_CASE_WORD = /^[A-Z][A-Z\d_]*$/;
const QUOTED_ARGUMENT = /[([,]\s*["'`](\w+)["'`]/g;
const DEEPEST = 6;
const MOST_LOOKUPS = 8;
const NAMES_THE_ENVIRONMENT = /^\$?env(?:iron|ironment)?$/;
const NAMES_A_DEFAULT = /^\$?(?:def$|default|fallback)/i;

export function isEnvironmentParameter(file: SourceFile, node: Node): boolean {
  return NAMES_THE_ENVIRONMENT.test(parameterAt(file, node)?.name.name ?? "");
}

/** The quoted arguments of which a helper may make the key, by adding to one end or changing their case. */
export function piecesPassedIn(text: string, key: string): string[] {
  const whole = `_${key.toUpperCase()}_`;
  const words = Array.from(text.matchAll(QUOTED_ARGUMENT), ([, word = ""]) => word);
  const isAtAnEnd = (piece: string): boolean => whole.startsWith(piece) || whole.endsWith(piece);
  return [...new Set(words)].filter((word) => isAtAnEnd(`_${word.toUpperCase()}_`));
}

/** It holds syntax trees, so it serves one question. */
export class Helpers {
  private readonly lookups = new Map<Node, readonly Lookup[]>();
  private depth = 0;

  constructor(
    private readonly program: Program,
    private readonly candidates: Candidates,
    private readonly reading: Reading,
  ) {}

  /** With no key, only calls that have an upper-case word as an argument are followed. */
  readsIn(file: SourceFile, text: string, key?: string): Read[] {
    const mayBeKey = ({ core }: KeyShape): boolean =>
      core.kind === "text" &&
      core.text !== "" &&
      (key === undefined ? UPPER_CASE_WORD.test(core.text) : key.toUpperCase().includes(core.text.toUpperCase()));
    const handlings = new Handlings(file, text, this.reading);
    return this.callsWith(file, file.root, mayBeKey).flatMap((call) =>
      this.lookupsAt(file, call).flatMap(([lookup, shape]): Read[] => {
        const rest = call.positional.slice(lookup.parameter.position);
        const literal = shape.separator === undefined ? literalRead(shape) : joinedRead(shape, rest);
        if (!literal) return [];
        const fallback = lookup.fallback && argumentOf(call, lookup.fallback);
        const here = handlings.of({ site: call, gives: "converted", fallback });
        return [{ ...literal, ...merged(here, lookup.handling), via: "helper" }];
      }),
    );
  }

  private callsWith(file: SourceFile, within: Span, test: (shape: KeyShape) => boolean): NodeOf<"call">[] {
    const direct = new Set(accessesIn(file, this.reading).all.map(({ site }) => site));
    const isAskedWith = (argument: Node): boolean =>
      itemsOf(file, argument.kind === "entry" ? argument.value : argument).some((item) =>
        shapesOf(file, item).some(test),
      );
    return file.outline
      .all("call")
      .filter((call) => within === file.root || isInside(call, within))
      .filter((call) => [...call.positional, ...call.named].some(isAskedWith))
      .filter((call) => !direct.has(call));
  }

  /** Each with the key that it comes to at this call. */
  private lookupsAt(file: SourceFile, call: NodeOf<"call">): [Lookup, KeyShape][] {
    const callee = calleeOf(this.program, this.candidates, { file, node: call.callee });
    return (callee ? this.lookupsOf(callee) : []).flatMap((lookup) => {
      const shapes = keyArgumentsOf(file, call, lookup).flatMap((argument) => shapesOf(file, argument));
      return shapes.map((shape): [Lookup, KeyShape] => [
        lookup,
        {
          core: shape.core,
          prefix: lookup.prefix + shape.prefix,
          suffix: shape.suffix + lookup.suffix,
          isUpperCased: lookup.isUpperCased || shape.isUpperCased,
          separator: lookup.separator,
          isList: lookup.isList || shape.isList,
        },
      ]);
    });
  }

  private lookupsOf(callee: Callee): readonly Lookup[] {
    const known = this.lookups.get(callee.node);
    if (known || this.depth >= DEEPEST || readingOf(callee.file.path) !== this.reading) return known ?? [];
    this.lookups.set(callee.node, []);
    this.depth++;
    const lookups = this.search(callee).slice(0, MOST_LOOKUPS);
    this.depth--;
    this.lookups.set(callee.node, lookups);
    return lookups;
  }

  private search({ file, node }: Callee): Lookup[] {
    const parameters = parametersOf(node);
    const parameterOf = ({ core }: KeyShape): Parameter | undefined => {
      const definition = parameterAt(file, core);
      if (definition?.parameterOf !== node) return undefined;
      return parameters.find(({ name }) => name === definition.name.name);
    };
    const fallback = parameters.find(({ name }) => NAMES_A_DEFAULT.test(name));
    const handlings = new Handlings(file, this.program.textOf(file.path) ?? "", this.reading);
    const lookupOf = (shape: KeyShape, { treatment, ...handling }: Handling): Lookup[] => {
      const parameter = parameterOf(shape);
      // What a helper only tests, its caller may go on to use.
      const kept = treatment?.kind === "unescapes" ? { ...handling, treatment } : handling;
      return parameter ? [{ ...shape, parameter, fallback, handling: kept }] : [];
    };
    const own = [
      ...accessesIn(file, this.reading).all,
      ...this.parsedAccesses(file, node),
      ...this.frameworkAccesses(file, node),
    ]
      .filter(({ site }) => isInside(site, node))
      .flatMap((access) => shapesOf(file, access.key).flatMap((shape) => lookupOf(shape, handlings.of(access))));
    if (own.length > 0) return own;
    return this.callsWith(file, node, (shape) => parameterOf(shape) !== undefined).flatMap((site) =>
      this.lookupsAt(file, site).flatMap(([inner, shape]) =>
        lookupOf(shape, merged(handlings.of({ site, gives: "converted" }), inner.handling)),
      ),
    );
  }

  private frameworkAccesses(file: SourceFile, within: Span): Access[] {
    return file.outline
      .all("call")
      .filter((site) => isInside(site, within) && this.reading.isFrameworkGetter?.(file, site))
      .flatMap((site) =>
        site.positional.slice(0, 1).map((key): Access => ({ site, key, via: "helper", gives: "converted" })),
      );
  }

  /** `env[key]` on a parameter, or `this.parsed[key]` where that was made of the environment, as by `cleanEnv`. */
  private parsedAccesses(file: SourceFile, within: Span): Access[] {
    const isParsed = (object: Node): boolean =>
      [object, ...assignedTo(file, object)].some((each) => {
        const { file: home, node } = this.program.follow({ file, node: each });
        const { viaOf } = accessesIn(home, this.reading);
        return viaOf(node) !== undefined || (node.kind === "call" && node.positional.some(viaOf));
      });
    return file.outline
      .all("index")
      .filter((site) => isInside(site, within) && parameterAt(file, site.index))
      .filter(({ object }) => isEnvironmentParameter(file, object) || isParsed(object))
      .map((site) => ({ site, key: site.index, via: "helper", gives: "converted" }));
  }
}

function merged(outer: Handling, inner: Handling): Handling {
  return {
    type: outer.type ?? inner.type,
    fallback: outer.fallback ?? inner.fallback,
    treatment: outer.treatment ?? inner.treatment,
  };
}

/** As a caller counts them, which leaves out Python's `self`. */
function parametersOf({ parameters }: NodeOf<"function">): Parameter[] {
  const all = parameters.map((each) => {
    const target = each.kind === "declaration" ? each.target : undefined;
    const isRest = target?.kind === "spread";
    return { name: lastName(isRest ? target.value : target) ?? "", isRest };
  });
  return all
    .filter(({ name }) => !["self", "cls", "this"].includes(name))
    .map((each, position) => ({ ...each, position }));
}

function argumentOf(call: NodeOf<"call">, { name, position }: Parameter): Node | undefined {
  return namedArgument(call, name.replace("$", "")) ?? call.positional[position];
}

function keyArgumentsOf(file: SourceFile, call: NodeOf<"call">, { parameter, isList }: Lookup): readonly Node[] {
  const argument = argumentOf(call, parameter);
  if (!argument) return [];
  if (!isList) return [argument];
  const given = parameter.isRest ? call.positional.slice(parameter.position) : [argument];
  return given.flatMap((each) => itemsOf(file, each));
}

/** The values that a file gives to a field such as `this.parsed`. */
function assignedTo(file: SourceFile, field: Node): Node[] {
  if (field.kind !== "member") return [];
  const isField = ({ target, reach }: NodeOf<"declaration">): boolean =>
    (target.kind === "member" || reach === "member") && lastName(target) === field.name;
  return file.outline.all("declaration").flatMap((each) => (each.value && isField(each) ? each.value : []));
}
