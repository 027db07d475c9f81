// Reads whose text the code converts itself, as in `strconv.Atoi(os.Getenv("PORT"))`, also inside its own helpers.
import type { SourceFile } from "../../parse/source-file";
import { type Node, nodesIn } from "../../parse/tree/nodes";
import type { Program } from "../../program";
import { runsAtStart } from "../../reads/certainty";
import { nameAt, valueAt } from "../../semantics";
import { frameFor, isRunning } from "../../semantics/calls";
import { choicesOf } from "../../semantics/choices";
import { isConstant, textOf } from "../../semantics/constants";
import { dottedName, lastPart } from "../../semantics/names";
import type { Expression, Value } from "../../semantics/value";
import type { Reading } from "../languages/reading";
import type { KeyDeclaration } from "../schema";
import { toDeclaration } from "./declaration";
import { type Call, placeIn } from "./syntax";
import { orEmpty, type Validator } from "./validator";

export interface Conversion {
  /** What it is given. */
  readonly input: Value;
  readonly validator: Validator;
  /** False where the program goes on with a default, or hands the error to its caller. */
  readonly stopsProgram: boolean;
  /** It always runs and throws by itself, so what else its function does with the text cannot save the value. */
  readonly isUnavoidable?: boolean;
}

/** How one language converts texts. */
export interface Converter {
  readonly language: string;
  readonly reading: Reading;
  /** Only the files that hold one of these are parsed, so helpers are followed only within a file. */
  readonly words?: readonly string[];
  /** Tells the values that all its conversions take, for which no file need be parsed. */
  readonly alwaysAccepts?: (value: string) => boolean;
  /** Nothing unless the call converts a text, or tests the result of that. */
  readonly conversionAt: (program: Program, call: Call) => Conversion | undefined;
}

/** A helper may call another. */
const MOST_HELPERS = 2;
/** The functions that only report a text, or tell whether there is one. */
const REPORTS =
  /(?:^|[.:])(?:len|panic|Error|(?:Fatal|Panic|Print|Sprint|Error|Warn|Info|Debug)(?:f|ln)?|log|warn|error)$/;

/** A file is looked through once for each key. */
const valuesInFile = new WeakMap<Node, Value>();

/** As `valueAt`, so it follows no import. */
function nearbyValue(expression: Expression): Value {
  if (expression.frame) return valueAt(expression);
  const value = valuesInFile.get(expression.node) ?? valueAt(expression);
  valuesInFile.set(expression.node, value);
  return value;
}

class Search {
  constructor(
    private readonly program: Program,
    private readonly converter: Converter,
    private readonly key: string,
  ) {}

  /** Those in the call itself, or in the project's function that it hands the key or its text to. */
  conversionsAt(call: Call, depth: number): Conversion[] {
    const { program } = this;
    const conversion = this.converter.conversionAt(program, call);
    if (conversion && !this.isText(conversion.input)) return [];
    if (conversion) return conversion.isUnavoidable ? [conversion] : this.unlessInspected(call, conversion);
    const callee = depth < MOST_HELPERS ? this.helperCalledBy(call) : undefined;
    if (callee?.kind !== "function" || isRunning(callee.at.node, call.frame)) return [];
    const inside = { file: callee.at.file, frame: frameFor(callee, program.argumentsOf(call), call.frame) };
    const found = nodesIn(callee.at.node).flatMap((node) =>
      node.kind === "call" ? this.conversionsAt({ ...inside, node }, depth + 1) : [],
    );
    return found.flatMap((each) => this.unlessInspected(call, each));
  }

  /** Nothing unless the call hands on the key or its text. */
  private helperCalledBy(call: Call): Value | undefined {
    const callee = { ...call, node: call.node.callee };
    const staysInFile = this.converter.words !== undefined;
    if (staysInFile && nearbyValue(callee).kind !== "function") return undefined;
    const handsOn = call.node.positional.some((node) => this.involvesKey(nearbyValue({ ...call, node })));
    return handsOn ? this.program.valueOf(callee) : undefined;
  }

  private isRead(value: Value): boolean {
    if (value.kind === "variable") return value.key === this.key;
    // Go's `LookupEnv` gives the text and whether it is set.
    const call = value.kind === "member" && value.property === "0" ? value.object : value;
    if (call.kind !== "call" || textOf(call.arguments.positional[0]) !== this.key) return false;
    const { functions, methods = [] } = this.converter.reading;
    const callee = dottedName(call.callee);
    const isMethod = call.callee.kind === "member" && call.callee.object.kind === "environment";
    const accessor = isMethod ? methods.find(({ name }) => name.test(lastPart(callee))) : undefined;
    return (accessor ?? functions.find(({ name }) => name.test(callee)))?.gives === "text";
  }

  /** The key, its text, or what a function of another file makes of one of those. */
  private involvesKey(value: Value): boolean {
    return choicesOf(value).some(
      (choice) =>
        textOf(choice) === this.key ||
        this.isRead(choice) ||
        (choice.kind === "call" && choice.arguments.positional.some((each) => textOf(each) === this.key)),
    );
  }

  /** The key's text as it is, or a default in its place. */
  private isText(value: Value): boolean {
    const others = choicesOf(value).filter((choice) => !isConstant(choice));
    return others.length > 0 && others.every((choice) => this.isRead(choice));
  }

  /** Nothing where the function also looks at the text in another way, and so may take other values. */
  private unlessInspected(call: Call, conversion: Conversion): Conversion[] {
    const { outline } = call.file;
    const scope = outline.functionOf(call.node);
    const uses = nodesIn(scope).filter(
      (node) => ["name", "member", "index", "call"].includes(node.kind) && this.givesText({ ...call, node }),
    );
    const parents = uses.map((use) => outline.parentOf(use));
    const converting = parents.filter((each) => each?.kind === "call" && !REPORTS.test(nameAt(call.file, each.callee)));
    if (converting.length > 1 || parents.some(looksAtText)) return [];
    const mayTestForEmpty = uses.length > 1 || conversion.input.kind === "either";
    return [mayTestForEmpty ? { ...conversion, validator: orEmpty(conversion.validator) } : conversion];
  }

  private givesText(expression: Expression): boolean {
    const { file, node } = expression;
    if (file.scopes.isPattern(node) || !this.involvesKey(nearbyValue(expression))) return false;
    return this.isText(this.program.valueOf(expression));
  }
}

/** As `text == "auto"`, `text in modes`, `text.endsWith("%")` and `switch text` do. */
function looksAtText(parent: Node | undefined): boolean {
  if (parent?.kind === "member" || parent?.kind === "index") return true;
  if (parent?.kind === "opaque") return /switch|match/.test(parent.type);
  if (parent?.kind !== "binary" || !/^(?:[!=]==?|in|not in)$/.test(parent.operator)) return false;
  return ![parent.left, parent.right].some(
    (side) => side.kind === "nothing" || (side.kind === "text" && side.text === ""),
  );
}

/** One for each call in the file that leads to a conversion of the key. */
export function conversionsIn(program: Program, converter: Converter, file: SourceFile, key: string): KeyDeclaration[] {
  const search = new Search(program, converter, key);
  return file.outline.all("call").flatMap((node) =>
    search.conversionsAt({ file, node }, 0).map(({ validator, stopsProgram }) => {
      const draft = { key, place: placeIn(file, node), library: converter.language };
      if (stopsProgram && runsAtStart(file, node)) return toDeclaration({ ...draft, validator, stopsProgram });
      // A key that only some runs need is often left empty.
      return toDeclaration({ ...draft, validator: orEmpty(validator) });
    }),
  );
}
