import type { Language } from "../../parse/dialects/dialect";
import type { SourceFile } from "../../parse/source-file";
import type { Opaque, Value, ValueOf } from "../value";
import type { Builtin, Builtins, Table } from "./common";
import { go } from "./go";
import { java } from "./java";
import { javascript } from "./javascript";
import { php } from "./php";
import { python } from "./python";
import { ruby } from "./ruby";
import { rust } from "./rust";

export type { Builtin };

const BY_LANGUAGE: Readonly<Record<Language, Builtins>> = { javascript, python, go, ruby, php, rust, java };

export function builtinsOf(file: SourceFile): Builtins {
  return BY_LANGUAGE[file.dialect.language];
}

export function builtinOf(table: Table | undefined, name: string): Builtin | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined;
}

/** The constant or the environment, if the value has the name of one. Otherwise the value itself. */
export function recognised(value: Opaque | ValueOf<"variable">, file: SourceFile): Value {
  const { constants, environments } = builtinsOf(file);
  const { name } = value;
  if (environments.test(name)) return { kind: "environment", name };
  return builtinOf(constants, name)?.([], file.path) ?? value;
}
