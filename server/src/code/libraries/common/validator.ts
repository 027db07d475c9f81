// What a schema does with one value, in terms that all the libraries share.
import type { Primitive } from "../../semantics/constants";
import type { Objection } from "../schema";

export type Refusal = Omit<Objection, "stopsProgram">;
/** The value may pass, and what becomes of it cannot be told. */
export const UNTOLD = Symbol("untold");
/** A value is passed on where no objection is known, though a check that was not followed may have one. */
export type Outcome = Primitive | Refusal | typeof UNTOLD;

export interface Validator {
  /** A missing key is undefined. */
  readonly run: (value: Primitive) => Outcome;
  readonly type?: string | undefined;
  readonly limits?: readonly string[];
  readonly members?: readonly string[] | undefined;
  readonly isSecret?: boolean | undefined;
  readonly fallback?: Primitive;
  readonly documentation?: string | undefined;
}

export const ANYTHING: Validator = { run: () => UNTOLD };
export const UNCHANGED: Validator = { run: (value) => value };

export function isRefusal(outcome: Outcome): outcome is Refusal {
  return typeof outcome === "object";
}

/** It refuses nothing, and keeps its limits and members for hover and completion. */
export function lenient(validator: Validator): Validator {
  return { ...validator, ...ANYTHING };
}

/** Like `lenient`, where even the limits and members are in doubt. */
export function withoutClaims({ type, fallback, documentation }: Validator): Validator {
  return { ...ANYTHING, type, fallback, documentation };
}

export function alsoAccepting(validator: Validator, accepts: (text: string) => boolean): Validator {
  return {
    ...validator,
    run: (value) => (typeof value === "string" && accepts(value) ? UNTOLD : validator.run(value)),
  };
}

export function orEmpty(validator: Validator): Validator {
  return alsoAccepting(validator, (text) => text === "");
}

/** Each gets what the one before gives. */
export function sequence(...validators: readonly Validator[]): Validator {
  return validators.reduce(followedBy, UNCHANGED);
}

function followedBy(first: Validator, second: Validator): Validator {
  const keepsType = first.members !== undefined && first.type === "enum";
  return {
    run(value) {
      const outcome = first.run(value);
      return outcome === UNTOLD || isRefusal(outcome) ? outcome : second.run(outcome);
    },
    type: keepsType ? first.type : (second.type ?? first.type),
    limits: [...(first.limits ?? []), ...(second.limits ?? [])],
    members: first.members ?? second.members,
    isSecret: first.isSecret ?? second.isSecret,
    fallback: first.fallback ?? second.fallback,
    documentation: second.documentation ?? first.documentation,
  };
}

export function optional(inner: Validator, fallback?: Primitive): Validator {
  return {
    ...inner,
    run: (value) => (value === undefined ? UNTOLD : inner.run(value)),
    fallback: fallback ?? inner.fallback,
  };
}

/** Refuses only what all of them refuse. */
export function anyOf(choices: readonly Validator[]): Validator {
  const [first] = choices;
  if (!first) return ANYTHING;
  // `z.url().or(z.literal(""))` is a URL that may be left empty.
  const main = choices.filter(({ members }) => members?.join() !== "");
  const allMembers = main.every(({ members }) => members) ? main.flatMap(({ members }) => members ?? []) : [];
  const members = allMembers.length > 0 ? [...new Set(allMembers)] : undefined;
  return {
    run(value) {
      const refusals = choices.map(({ run }) => run(value)).filter(isRefusal);
      if (refusals.length < choices.length) return UNTOLD;
      if (members && refusals.every(({ about }) => about === "member")) return memberRefusal(members);
      const expected = [...new Set(refusals.map((each) => each.expected))].join(", or ");
      return { expected, about: shared(refusals.map(({ about }) => about)) ?? "other" };
    },
    type: shared(main.map(({ type }) => type)),
    limits: main[0]?.limits?.filter((limit) => main.every(({ limits }) => limits?.includes(limit))) ?? [],
    members,
    fallback: shared(main.map(({ fallback }) => fallback)),
    documentation: first.documentation,
  };
}

function shared<T>(values: readonly T[]): T | undefined {
  return new Set(values).size === 1 ? values[0] : undefined;
}

export function memberRefusal(members: readonly string[]): Refusal {
  const names = members.map((member) => member || "empty");
  return { expected: names.length === 1 ? names.join() : `one of ${names.join(", ")}`, about: "member" };
}
