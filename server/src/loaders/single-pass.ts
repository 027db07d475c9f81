// dotenv-expand 11 and its descendants go through a value once, and call themselves for what a reference brings in.
import { CallStack, INHERITED_NAME, inheritedText, type Expander, type Scope } from "./in-place";
import { unescapeDollars } from "./rewriting";

/** How many levels of `${` it pairs up inside a default. */
const DEEPEST_DEFAULT = 3;

interface Reference {
  readonly start: number;
  readonly end: number;
  readonly name: string;
  readonly fallback: string;
  readonly isEscaped: boolean;
}

function nextReference(text: string, from: number): Reference | undefined {
  const head = /(\\?)\$\{?([\w.]+)(:?-(?=[^}]))?/g;
  head.lastIndex = from;
  const match = head.exec(text);
  if (!match) return undefined;
  const [, escape, name = "", operator] = match;
  const close = operator ? endOfDefault(text, head.lastIndex) : head.lastIndex;
  const end = text[close] === "}" ? close + 1 : close;
  return { start: match.index, end, name, fallback: text.slice(head.lastIndex, close), isEscaped: escape !== "" };
}

function endOfDefault(text: string, from: number): number {
  let depth = 0;
  for (let at = from; at < text.length; at++) {
    if (text[at] === "}" && depth-- === 0) return at;
    if (depth < DEEPEST_DEFAULT && text.startsWith("${", at)) depth++;
  }
  return text.length;
}

/** How a release keeps `A=$A` from calling itself for ever. */
export type SelfReference =
  /** Where the named key's value is the very text being expanded, that text is the result. */
  | "same-text-stays"
  /** There the key counts as unset. */
  | "same-text-is-unset"
  /** A key counts as unset within its own value. */
  | "same-key-is-unset";

class Pass {
  private readonly stack: CallStack;

  constructor(
    private readonly scope: Scope,
    private readonly selfReference: SelfReference,
  ) {
    this.stack = new CallStack(scope.run);
  }

  expand(text: string, owner: string): string {
    const argument = this.selfReference === "same-key-is-unset" ? `${owner}=${text}` : text;
    return this.stack.call(argument, () => {
      let result = "";
      let at = 0;
      for (let reference; (reference = nextReference(text, at)); at = reference.end) {
        const { start, end, isEscaped } = reference;
        const value = isEscaped ? text.slice(start + 1, end) : this.resolve(reference, text, owner);
        this.scope.run.spend(value);
        result += text.slice(at, start) + value;
      }
      return result + text.slice(at);
    });
  }

  private resolve({ name, fallback }: Reference, text: string, owner: string): string {
    const outside = this.scope.environment(name);
    const inFile = this.scope.current(name);
    if (outside) return outside === inFile ? outside : this.expand(outside, name);
    if (inFile) {
      const isSelf = this.selfReference === "same-key-is-unset" ? name === owner : inFile === text;
      if (!isSelf) return this.expand(inFile, name);
      if (this.selfReference === "same-text-stays") return inFile;
    }
    const inherited = inFile === undefined ? inheritedText(name) : undefined;
    return inherited ?? (fallback.startsWith("$") ? this.expand(fallback, name) : fallback);
  }
}

export function singlePass(selfReference: SelfReference): Expander {
  return (text, scope) => unescapeDollars(new Pass(scope, selfReference).expand(text, scope.key));
}

/** For a loader that looks names up in the real `process.env`, whose prototype is not that of a plain object. */
export function overProcessEnv(expand: Expander): Expander {
  return (text, scope) => {
    const environment: Scope["environment"] = (name) => {
      const value = scope.environment(name);
      const isInherited = name === "constructor" || name === "__proto__";
      if (isInherited && value === undefined) throw INHERITED_NAME;
      return value;
    };
    return expand(text, { ...scope, environment });
  };
}
