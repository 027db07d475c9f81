// The env files that a settings class loads, and whether it stops at a key in them that is not its own.
import { textOf } from "../../semantics/constants";
import type { Value } from "../../semantics/value";
import type { Model } from "./pydantic-models";

/** How the program creates the settings. */
export interface Use {
  /** The class's options, with those that the call gives. */
  readonly options: ReadonlyMap<string, Value>;
  /** The fields that a call gives itself; `*` for any. */
  readonly given: ReadonlySet<string>;
  readonly isSure: boolean;
}

/** Nothing if it names none, or one that is known only at run time. */
export function envFilesOf({ options }: Use): string[] | undefined {
  const written = options.get("env_file");
  const paths = (written?.kind === "list" ? written.items : [written]).map(textOf);
  return paths.every((path) => path !== undefined) && !options.has("*") ? paths : undefined;
}

/** `extra="forbid"` is the default. Version 1 passes over the other keys of an env file whatever `extra` is. */
export function forbidsOtherKeys(model: Model, { options, isSure }: Use): boolean {
  const isForbidding = !options.has("extra") || textOf(options.get("extra")) === "forbid";
  const mayDropThem = model.preprocessed.has("*") || options.has("dotenv_filtering");
  return isSure && !model.isVersion1 && isForbidding && !mayDropThem;
}
