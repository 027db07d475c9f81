// Places that may read a key without its name: a piece of a name that the code builds, and a library's client.
import { type KeyReference, unknownRead } from "../../references/key-reference";
import { type Client, FIRST_ARGUMENT, outsideReadersOf } from "../../references/outside-readers";
import { readingOf } from "../libraries/languages";
import type { Program } from "../program";
import { callsOf, propertyOf } from "../semantics";
import type { Arguments } from "../semantics/value";
import type { ComputedRead } from "./computed";

type IsWanted = (path: string) => boolean;

/** What each computed name would need in its hole to come to the key. */
function piecesToCompute(key: string, computed: readonly ComputedRead[]): string[] {
  return computed.flatMap(({ prefix, suffix, isUpperCased }) => {
    if (!key.startsWith(prefix) || !key.endsWith(suffix) || prefix.length + suffix.length >= key.length) return [];
    const piece = key.slice(prefix.length, key.length - suffix.length);
    return isUpperCased ? [piece, piece.toLowerCase()] : [piece];
  });
}

/** Each text that would give the key if it got to one of the computed reads. Some may be known references. */
export function builtNamesOf(
  program: Program,
  key: string,
  computed: readonly ComputedRead[],
  isWanted: IsWanted,
): KeyReference[] {
  const pieces = new Set(piecesToCompute(key, computed).filter((piece) => piece !== key));
  const isParsed = (path: string): boolean => readingOf(path) !== undefined && isWanted(path);
  return [...pieces].flatMap((piece) =>
    program.filter.naming(piece, isParsed).flatMap((path) => {
      const texts = program.fileAt(path)?.outline.all("text") ?? [];
      return texts
        .filter(({ text }) => text === piece)
        .map(({ content }) => unknownRead(key, { ...content, path }, "built name"));
    }),
  );
}

/** An object that cannot be followed may have the option. */
function mayGiveValue({ options }: Client, { positional, named }: Arguments): boolean {
  if (options.includes(FIRST_ARGUMENT)) return positional.length > 0;
  return [named, ...positional].some((given) => options.some((option) => propertyOf(given, option)));
}

/** The calls, such as `new OpenAI()`, that leave it to a library to look the key up. */
export function clientsReading(program: Program, key: string, isWanted: IsWanted): KeyReference[] {
  const isParsed = (path: string): boolean => readingOf(path) !== undefined && isWanted(path);
  return outsideReadersOf("client", key).flatMap((client) =>
    program.filter.naming(client.word, isParsed).flatMap((path) => {
      const file = program.fileAt(path);
      if (!file) return [];
      return callsOf(file, (callee) => client.callee.test(callee))
        .filter((node) => !mayGiveValue(client, program.argumentsOf({ file, node })))
        .map((node) => unknownRead(key, { ...node.callee, path }, "read by library"));
    }),
  );
}
