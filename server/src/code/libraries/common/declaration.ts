// Makes the declaration of a key from what a library knows of it.
import type { Place } from "../../../syntax/edits";
import type { KeyDeclaration } from "../schema";
import { isRefusal, type Validator } from "./validator";

/** Where a key is named, and how to name another there. */
export interface Naming extends Pick<KeyDeclaration, "key" | "rename"> {
  readonly place: Place;
}

type FromValidator = "type" | "limits" | "members" | "isSecret" | "judge";

export interface Draft extends Naming, Partial<Omit<KeyDeclaration, keyof Naming | keyof Place | FromValidator>> {
  readonly library: string;
  readonly validator: Validator;
  /** Whether a value that the validator refuses stops the program. */
  readonly stopsProgram?: boolean;
}

export function toDeclaration({ place, validator, stopsProgram = false, ...details }: Draft): KeyDeclaration {
  const { path, start, end } = place;
  const { run, type, limits = [], members, isSecret } = validator;
  const judge: KeyDeclaration["judge"] = (value) => {
    const outcome = run(value);
    return isRefusal(outcome) ? { ...outcome, stopsProgram } : undefined;
  };
  const defaults = { property: [], isRequired: false, documentation: "" };
  return { ...defaults, ...details, path, start, end, type, limits, members, isSecret, judge };
}

/** Objects only to a value that all the declarations refuse, and then as the first does. */
export function judgeByAll(declarations: readonly KeyDeclaration[]): KeyDeclaration["judge"] {
  return (value) => (declarations.every(({ judge }) => judge(value)) ? declarations[0]?.judge(value) : undefined);
}
