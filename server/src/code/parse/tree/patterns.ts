import { keyOf, type Node, type NodeOf } from "./nodes";

/** A key or a position. Undefined stands for a rest or a computed key. */
export type Step = string | number | undefined;

export interface PatternName {
  readonly name: NodeOf<"name">;
  /** The way from the whole value to this name's part of it. */
  readonly steps: readonly Step[];
  readonly fallback?: Node;
}

/** The names that a declaration's target binds. */
export function namesIn(target: Node, steps: readonly Step[] = []): PatternName[] {
  switch (target.kind) {
    case "name":
      return [{ name: target, steps }];
    case "defaulted":
      if (target.target.kind === "name") return [{ name: target.target, steps, fallback: target.fallback }];
      return namesIn(target.target, steps);
    case "spread":
      return namesIn(target.value, [...steps, undefined]);
    case "object":
      return target.entries.flatMap((entry) =>
        entry.kind === "entry" ? namesIn(entry.value, [...steps, keyOf(entry)]) : namesIn(entry, steps),
      );
    case "list": {
      const rest = target.items.findIndex(({ kind }) => kind === "spread");
      return target.items.flatMap((item, at) => namesIn(item, [...steps, rest >= 0 && at >= rest ? undefined : at]));
    }
    default:
      return [];
  }
}
