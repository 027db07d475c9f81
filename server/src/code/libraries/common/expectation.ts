// What a field's type asks of a value, whichever library reads it.
import type { KeyDeclaration, Objection } from "../schema";

export type Refusal = Omit<Objection, "stopsProgram">;

export interface Expectation extends Pick<KeyDeclaration, "type" | "limits" | "members" | "isSecret"> {
  readonly refuse: (value: string) => Refusal | undefined;
}

export function anything(type?: string): Expectation {
  return { type, limits: [], refuse: () => undefined };
}

export function expecting(type: string, refusal: Refusal, accepts: (value: string) => boolean): Expectation {
  return { type, limits: [], refuse: (value) => (accepts(value) ? undefined : refusal) };
}

export function oneOf(members: readonly string[], accepts = (value: string) => members.includes(value)): Expectation {
  const expected = members.length === 1 ? members.join() : `one of ${members.join(", ")}`;
  return { ...expecting("enum", { expected, about: "member" }, accepts), members };
}

export const NOT_AN_INTEGER: Refusal = { expected: "a whole number", about: "number" };
export const NOT_A_NUMBER: Refusal = { expected: "a number", about: "number" };
export const NOT_A_BOOLEAN: Refusal = { expected: "true or false", about: "boolean" };

/** `read` gives undefined for a text that is no whole number. */
export function integerWithin(least: bigint, most: bigint, read: (value: string) => bigint | undefined): Expectation {
  const refuse = (value: string): Refusal | undefined => {
    const number = read(value);
    if (number === undefined) return NOT_AN_INTEGER;
    if (number < least) return { expected: `at least ${least}`, about: "number" };
    return number > most ? { expected: `at most ${most}`, about: "number" } : undefined;
  };
  // The ends of the wide types would only be noise in a hover.
  const isWorthSaying = (end: bigint): boolean => -1_000_000n < end && end < 1_000_000n;
  const limits = [isWorthSaying(least) && `at least ${least}`, isWorthSaying(most) && `at most ${most}`];
  return { type: "integer", limits: limits.filter((limit) => limit !== false), refuse };
}

export function rangeOfBits(bits: number, isSigned: boolean): [least: bigint, most: bigint] {
  const size = 2n ** BigInt(isSigned ? bits - 1 : bits);
  return [isSigned ? -size : 0n, size - 1n];
}

export function separatedList(item: Expectation, separator: string): Expectation {
  const refuse = (value: string): Refusal | undefined => {
    const refusal = value.split(separator).map(item.refuse).find(Boolean);
    return refusal && { expected: `a list in which each item is ${refusal.expected}`, about: "other" };
  };
  return { type: "list", limits: [], refuse };
}

export function alsoAccepting(expectation: Expectation, accepts: (value: string) => boolean): Expectation {
  return { ...expectation, refuse: (value) => (accepts(value) ? undefined : expectation.refuse(value)) };
}

export function withoutClaim(expectation: Expectation): Expectation {
  return alsoAccepting(expectation, () => true);
}

/** The part of a declaration that comes from its type. */
export function judging(
  { refuse, ...described }: Expectation,
  stopsProgram: boolean,
): Pick<KeyDeclaration, "type" | "limits" | "members" | "isSecret" | "judge"> {
  const judge = (value: string): Objection | undefined => {
    const refusal = refuse(value);
    return refusal && { ...refusal, stopsProgram };
  };
  return { ...described, judge };
}
