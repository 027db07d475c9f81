import { LIMITS } from "../../limits";
import { TOO_DEEP, type Evaluation } from "../evaluation";
import { LoadError, runtimeValue, type Lookup } from "../loader";
import { expandText } from "./expansion";
import type { Definition } from "./statements";

const CIRCULAR = new LoadError("rejects", "a key refers to itself, which only `:=` allows");

/** What make defines by itself, and does not export. */
const DEFAULTS = new Map(
  Object.entries({ AR: "ar", AS: "as", CC: "cc", CPP: "$(CC) -E", CXX: "g++", LD: "ld", RM: "rm -f" }),
);
const SET_BY_MAKE = new Set(["CURDIR", "MAKE", "MAKECMDGOALS", "MAKEFILE_LIST", "MAKELEVEL", "MAKE_VERSION", "SHELL"]);
/** In a recipe, these name its target and prerequisites. */
const AUTOMATIC = new Set("@<^?+|");

export interface Variable {
  readonly text: string;
  /** Defined with `:=`, so that its text is already expanded. */
  readonly isExpanded: boolean;
  readonly origin: "default" | "environment" | "file" | "override";
}

/** Make's table of variables, as it stands at one point of the file. */
export class Variables {
  private readonly defined = new Map<string, Variable | undefined>();
  private readonly expanding = new Set<string>();
  /** Present once the file has been read, when values no longer change. */
  private settled: Map<string, string> | undefined;
  private readonly lookup: Lookup;

  constructor(
    private readonly run: Evaluation,
    private readonly environment: Lookup,
  ) {
    this.lookup = run.metered((name) => this.valueOf(name));
  }

  get(name: string): Variable | undefined {
    if (this.defined.has(name)) return this.defined.get(name);
    if (SET_BY_MAKE.has(name)) return { text: runtimeValue(name), isExpanded: true, origin: "default" };
    const outside = this.environment(name);
    if (outside !== undefined) return { text: outside, isExpanded: false, origin: "environment" };
    const text = DEFAULTS.get(name);
    return text === undefined ? undefined : { text, isExpanded: false, origin: "default" };
  }

  set(name: string, variable: Variable | undefined): void {
    this.defined.set(name, variable);
  }

  /** What the definition makes of the variable, if it takes effect. */
  build(name: string, { operator, value, modifiers }: Definition): Variable {
    const origin = modifiers.includes("override") ? "override" : "file";
    if (operator === "!=") return { text: runtimeValue(value), isExpanded: true, origin };
    const old = operator === "+=" ? this.get(name) : undefined;
    const isExpanded = old?.isExpanded ?? operator.startsWith(":");
    const added = isExpanded ? this.expand(value) : value;
    const before = old?.text ?? "";
    const text = before !== "" && added !== "" ? `${before} ${added}` : before + added;
    this.run.spend(text);
    return { text, isExpanded, origin };
  }

  settle(): void {
    this.settled = new Map();
  }

  expand(text: string): string {
    this.run.spend(text);
    return expandText(text, this.lookup);
  }

  read(variable: Variable): string {
    return variable.isExpanded ? variable.text : this.expand(variable.text);
  }

  private valueOf(name: string): string | undefined {
    if (this.settled && AUTOMATIC.has(name)) return runtimeValue(name);
    const known = this.settled?.get(name);
    if (known !== undefined) return known;
    const variable = this.get(name);
    if (!variable) return undefined;
    if (this.expanding.has(name)) throw CIRCULAR;
    if (this.expanding.size >= LIMITS.referenceDepth) throw TOO_DEEP;
    this.expanding.add(name);
    try {
      const value = this.read(variable);
      this.settled?.set(name, value);
      return value;
    } finally {
      this.expanding.delete(name);
    }
  }
}
