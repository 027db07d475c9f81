// What one file's decorators say about which keys are secrets. Where they are unclear, the key is one.
import type { Statement } from "../syntax/statements";
import { staticText, type Decorator } from "../values/decorators";
import { declarationAt, flagOf, headerOf, isGiven } from "./declarations";
import type { EnvDocument } from "./document";

export interface Sensitivity {
  readonly secretKeys: ReadonlySet<string>;
  readonly publicKeys: ReadonlySet<string>;
  /** Where `@defaultSensitive` is on: whether it covers a key. */
  readonly byDefault: ((key: string) => boolean) | undefined;
}

const cache = new WeakMap<EnvDocument, Sensitivity>();

function defaultOf(header: readonly Decorator[]): Sensitivity["byDefault"] {
  const decorator = header.findLast((each) => each.name === "defaultSensitive" && isGiven(each));
  if (!decorator || flagOf(decorator) === false) return undefined;
  const prefix = decorator.value?.text === "inferFromPrefix" ? staticText(decorator.value.items[0]) : undefined;
  return (key) => prefix === undefined || !key.startsWith(prefix);
}

/** The key of a half-typed line, such as one that lacks its `=`, if a comment above it has `@sensitive`. */
function markedBrokenKey(items: readonly Statement[], index: number): string | undefined {
  if (items[index]?.kind !== "invalid") return undefined;
  for (let above = index - 1; items[above]?.kind === "comment"; above--)
    if (/@sensitive\b(?!=false)/.test(items[above]?.text ?? "")) return /\w+/.exec(items[index].text)?.[0];
  return undefined;
}

/** Every definition counts, active or commented out. */
export function sensitivityOf(document: EnvDocument): Sensitivity {
  const cached = cache.get(document);
  if (cached) return cached;
  const { items } = document.source;
  const secretKeys = new Set<string>();
  const publicKeys = new Set<string>();
  const hasMarks = items.some(({ text }) => text.includes("@sensitive") || text.includes("@public"));
  for (const index of hasMarks ? items.keys() : []) {
    const brokenKey = markedBrokenKey(items, index);
    if (brokenKey) secretKeys.add(brokenKey);
    const declaration = declarationAt(document, index);
    if (!declaration) continue;
    for (const decorator of declaration.decorators.filter(isGiven)) {
      if (decorator.name !== "sensitive" && decorator.name !== "public") continue;
      const isPublic = flagOf(decorator) === (decorator.name === "public");
      (isPublic ? publicKeys : secretKeys).add(declaration.setting.key);
    }
  }
  const sensitivity = { secretKeys, publicKeys, byDefault: defaultOf(headerOf(document)) };
  cache.set(document, sensitivity);
  return sensitivity;
}
