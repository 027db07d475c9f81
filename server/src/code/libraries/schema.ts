// What a program's own code declares about its keys. It holds no syntax tree.
import type { Edit, Place } from "../../syntax/edits";
import type { Program } from "../program";

/** One library, such as zod or pydantic-settings. */
export interface SchemaLibrary {
  /** Texts that mark the files which it needs to see: see `Program.filesWith`. At least five characters each. */
  readonly searchWords: readonly string[];
  /** A schema with no declarations is dropped. */
  readonly find: (program: Program) => Schema[];
}

export interface Schema {
  readonly declarations: readonly KeyDeclaration[];
  /**
   * What gives the parsed values, so that `env.X` can be told from a namesake: the call that returns the object, or
   * the class or struct whose instances hold them.
   */
  readonly holder?: Place | undefined;
  /**
   * The functions and variables by which a framework hands the values to every file in a folder. A name with a dot in
   * front counts only as a property.
   */
  readonly globals?: { readonly folder: string; readonly names: readonly string[] };
  /** Each stands for every key that starts with its `key`, as the entries of a dictionary do. */
  readonly prefixed?: readonly KeyDeclaration[];
  readonly closed?: readonly ClosedSchema[];
}

/** A schema that loads env files itself, and stops the program at a key in them that it does not know. */
export interface ClosedSchema extends Place {
  /** As in `KeyDeclaration`. */
  readonly envFiles: readonly string[];
  readonly knows: (key: string) => boolean;
  /** Follows "or", as in "set extra to ignore". */
  readonly remedy: string;
}

/** What a schema gives, or a part of it. */
export interface Parsed {
  readonly kind: "parsed";
  readonly schema: Schema;
  /** The properties that lead to that part. */
  readonly steps: readonly string[];
}

/** Its span covers the name as it is written, which for a derived key is the field's. */
export interface KeyDeclaration extends Place {
  readonly key: string;
  /** The key in any letter case will do. */
  readonly ignoresCase?: boolean;
  /** All the keys of the same field, of which the library takes the first that is set. */
  readonly choices?: readonly string[] | undefined;
  /** The env files that the library loads for it, beside the process environment. A path may be relative. */
  readonly envFiles?: readonly string[] | undefined;
  /** As its users call it. */
  readonly library: string;
  /** The properties that lead to the value from the schema's holder, as in `settings.db.port`. */
  readonly property: readonly string[];
  /** In the words of hover: "string", "integer", "URL", "enum", "list". Absent if it cannot be told. */
  readonly type: string | undefined;
  /** Such as "at least 1" or "at most 32 characters". */
  readonly limits: readonly string[];
  readonly members?: readonly string[] | undefined;
  /** The default, as it would be written in an env file. */
  readonly fallback?: string | undefined;
  /** Only where the program surely stops without it. */
  readonly isRequired: boolean;
  /** The call that reads it fails without it, though the program may never come to that call. */
  readonly hasNoDefault?: boolean;
  /** The library takes an empty value for a missing one. */
  readonly emptyIsMissing?: boolean;
  readonly isSecret?: boolean | undefined;
  readonly documentation: string;
  /** As the library would. Nothing if it accepts the value, or if that cannot be told. The value may be empty. */
  readonly judge: (value: string) => Objection | undefined;
  /** The key is derived from the property and can have no alias, so a rename must find every use of the property. */
  readonly isBoundToProperty?: boolean;
  /** As in `KeyReference`. */
  readonly rename?: (newKey: string) => readonly Edit[] | undefined;
}

export interface Objection {
  /** Follows "must be", as in "a whole number". It never quotes the value. */
  readonly expected: string;
  readonly about: "member" | "number" | "boolean" | "other";
  /** False where the program goes on, with a default or a logged message. */
  readonly stopsProgram: boolean;
  /** For a fix that only the library knows, such as a list written as JSON. */
  readonly correction?: { readonly title: string; readonly value: string } | undefined;
}

export function declares({ key, ignoresCase }: KeyDeclaration, wanted: string): boolean {
  return key === wanted || (ignoresCase === true && key.toUpperCase() === wanted.toUpperCase());
}
