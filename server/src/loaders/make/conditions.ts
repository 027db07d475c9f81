import { isRuntime, LoadError } from "../loader";
import { findCloser } from "./expansion";
import { splitFirstWord } from "./statements";
import type { Variables } from "./variables";

const MALFORMED = new LoadError("rejects", "a condition is not well formed");
const STRAY = new LoadError("rejects", "an `else` or `endif` belongs to no condition");
const QUOTED_PAIR = /^("[^"]*"|'[^']*')\s*("[^"]*"|'[^']*')/;

/** As numbers, so that "and" is the least and "or" the greatest. */
export const TRUTH = { no: 0, unknown: 0.5, yes: 1 } as const;

interface Level {
  /** Whether the lines of the present branch count, given the levels around it. */
  active: number;
  /** Whether no branch so far was taken. */
  remaining: number;
  hasElse: boolean;
}

/** The `ifeq` and `ifdef` blocks that are open. */
export class Conditions {
  private readonly levels: Level[] = [];

  constructor(private readonly variables: Variables) {}

  get active(): number {
    return this.levels.at(-1)?.active ?? TRUTH.yes;
  }

  get depth(): number {
    return this.levels.length;
  }

  /** Returns whether the directive is one of a condition's. */
  follow(word: string, rest: string): boolean {
    if (word.startsWith("if")) {
      const level = { active: TRUTH.no, remaining: this.active, hasElse: false };
      this.levels.push(level);
      this.enter(level, () => this.test(word, rest));
    } else if (word === "else") {
      const level = this.levels.at(-1);
      if (!level || level.hasElse) throw STRAY;
      const next = splitFirstWord(rest);
      level.hasElse = next.word === "";
      this.enter(level, () =>
        next.word.startsWith("if") ? this.test(next.word, rest.slice(next.restStart)) : TRUTH.yes,
      );
    } else if (word === "endif") {
      if (!this.levels.pop()) throw STRAY;
    } else {
      return false;
    }
    return true;
  }

  private enter(level: Level, test: () => number): void {
    const holds = level.remaining === TRUTH.no ? TRUTH.no : test();
    level.active = Math.min(level.remaining, holds);
    level.remaining = Math.min(level.remaining, TRUTH.yes - holds);
  }

  private test(word: string, rest: string): number {
    const holds = word.endsWith("def") ? this.isDefined(rest) : this.areEqual(rest);
    return word.startsWith("ifn") ? TRUTH.yes - holds : holds;
  }

  private isDefined(written: string): number {
    const name = this.variables.expand(written).trim();
    const text = this.variables.get(name)?.text ?? "";
    if (isRuntime(name + text)) return TRUTH.unknown;
    return text === "" ? TRUTH.no : TRUTH.yes;
  }

  private areEqual(written: string): number {
    const sides = splitSides(written).map((side) => this.variables.expand(side));
    if (sides.some(isRuntime)) return TRUTH.unknown;
    return sides[0] === sides[1] ? TRUTH.yes : TRUTH.no;
  }
}

/** `(a,b)` or `"a" "b"`. */
function splitSides(written: string): string[] {
  const quoted = QUOTED_PAIR.exec(written);
  if (quoted) return quoted.slice(1).map((side) => side.slice(1, -1));
  const close = written.startsWith("(") ? findCloser(written, 0) : -1;
  for (let at = 1; at < close; at++) {
    if (written[at] === "(") at = findCloser(written, at);
    else if (written[at] === ",") return [written.slice(1, at).trimEnd(), written.slice(at + 1, close).trimStart()];
  }
  throw MALFORMED;
}
