// Reads whose text the code converts itself, as in `strconv.Atoi(os.Getenv("PORT"))`, also inside its own helpers.
import type { Program } from "../../program";
import { nameAt, valueAt } from "../../semantics";
import { frameFor, isRunning } from "../../semantics/calls";
import { choicesOf } from "../../semantics/choices";
import { isConstant, textOf } from "../../semantics/constants";
import type { Expression, Value } from "../../semantics/value";
import type { Located, SourceFile } from "../../parse/source-file";
import { type Node, type NodeOf, nodesIn } from "../../parse/tree/nodes";
import type { KeyDeclaration } from "../schema";
import { alsoAccepting, type Expectation, judging } from "./expectation";

export type Call = Expression<NodeOf<"call">>;

export interface Conversion {
  /** What it is given. */
  readonly input: Value;
  readonly expectation: Expectation;
  /** False where the program goes on with a default, or hands the error to its caller. */
  readonly stopsProgram: boolean;
}

/** How one language converts texts. */
export interface Converter {
  readonly language: string;
  readonly files: RegExp;
  /** Whether a file with this text may refuse the value. It tests only words. */
  readonly mayRefuse: (text: string, value: string) => boolean;
  readonly isRead: (value: Value, key: string) => boolean;
  /** Nothing unless the call converts a text, or tests the result of that. */
  readonly conversionAt: (program: Program, call: Call) => Conversion | undefined;
  /** Whether every start of the program runs the call. */
  readonly runsAtStart: (call: Located) => boolean;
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
    if (conversion) return this.isText(conversion.input) ? this.judged(call, conversion) : [];
    const handsOn = call.node.positional.some((node) => this.involvesKey(nearbyValue({ ...call, node })));
    const callee = handsOn && depth < MOST_HELPERS ? program.valueOf({ ...call, node: call.node.callee }) : undefined;
    if (callee?.kind !== "function" || isRunning(callee.at.node, call.frame)) return [];
    const inside = { file: callee.at.file, frame: frameFor(callee, program.argumentsOf(call), call.frame) };
    const found = nodesIn(callee.at.node).flatMap((node) =>
      node.kind === "call" ? this.conversionsAt({ ...inside, node }, depth + 1) : [],
    );
    return found.flatMap((each) => this.judged(call, each));
  }

  /** The key, its text, or what a function of another file makes of one of those. */
  private involvesKey(value: Value): boolean {
    return choicesOf(value).some(
      (choice) =>
        textOf(choice) === this.key ||
        this.converter.isRead(choice, this.key) ||
        (choice.kind === "call" && choice.arguments.positional.some((each) => textOf(each) === this.key)),
    );
  }

  /** The key's text as it is, or a default in its place. */
  private isText(value: Value): boolean {
    const others = choicesOf(value).filter((choice) => !isConstant(choice));
    return others.length > 0 && others.every((choice) => this.converter.isRead(choice, this.key));
  }

  /** Nothing where the function also looks at the text in another way, and so may take other values. */
  private judged(call: Call, conversion: Conversion): Conversion[] {
    const { outline } = call.file;
    const scope = outline.functionOf(call.node);
    const uses = nodesIn(scope).filter(
      (node) => ["name", "member", "index", "call"].includes(node.kind) && this.givesText({ ...call, node }),
    );
    const parents = uses.map((use) => outline.parentOf(use));
    const converting = parents.filter((each) => each?.kind === "call" && !REPORTS.test(nameAt(call.file, each.callee)));
    if (converting.length > 1 || parents.some(looksAtText)) return [];
    const mayTestForEmpty = uses.length > 1 || conversion.input.kind === "either";
    const expectation = alsoAccepting(conversion.expectation, (value) => mayTestForEmpty && value === "");
    return [{ ...conversion, expectation }];
  }

  private givesText(expression: Expression): boolean {
    const { file, node } = expression;
    if (file.scopes.isPattern(node) || !this.involvesKey(nearbyValue(expression))) return false;
    return this.isText(this.program.valueOf(expression));
  }
}

/** As `text == "auto"`, `text.endsWith("%")` and `switch text` do. */
function looksAtText(parent: Node | undefined): boolean {
  if (parent?.kind === "member" || parent?.kind === "index") return true;
  if (parent?.kind === "opaque") return parent.type.includes("switch");
  if (parent?.kind !== "binary" || !/^[!=]==?$/.test(parent.operator)) return false;
  return ![parent.left, parent.right].some(
    (side) => side.kind === "nothing" || (side.kind === "text" && side.text === ""),
  );
}

/** One for each call in the file that leads to a conversion of the key. */
export function conversionsIn(program: Program, converter: Converter, file: SourceFile, key: string): KeyDeclaration[] {
  const search = new Search(program, converter, key);
  return file.outline.all("call").flatMap((node) =>
    search.conversionsAt({ file, node }, 0).map((conversion): KeyDeclaration => {
      const stops = conversion.stopsProgram && converter.runsAtStart({ file, node });
      // A key that only some runs need is often left empty.
      const expectation = alsoAccepting(conversion.expectation, (value) => !stops && value === "");
      const place = { key, path: file.path, start: node.start, end: node.end, library: converter.language };
      return { ...place, property: [], isRequired: false, documentation: "", ...judging(expectation, stops) };
    }),
  );
}
