// https://github.com/spf13/viper#working-with-environment-variables
import type { ValueType } from "../../../values/types";
import type { LocalReference } from "../../../references/key-reference";
import { nameAt } from "../../semantics";
import type { SourceFile } from "../../parse/source-file";
import { argumentRead, literalRead, parsedFramework } from "./places";

const METHOD = /(?:^|\/)viper(?:\.(?:New|GetViper)\(\))?\.(?<method>\w+)$/;
const TAKES_KEY = /^(?:Get\w*|IsSet|SetDefault|(?:Must)?BindEnv)$/;
const TYPES: readonly (readonly [RegExp, ValueType])[] = [
  [/^Get(?:Int|Uint)\d*$/, "integer"],
  [/^GetFloat64$/, "number"],
  [/^GetBool$/, "boolean"],
  [/^GetDuration$/, "duration"],
];

function readsIn(file: SourceFile): LocalReference[] {
  const hasPrefix = file.outline.all("member").some(({ name }) => name === "SetEnvPrefix");
  return file.outline.all("call").flatMap((call) => {
    const method = METHOD.exec(nameAt(file, call.callee))?.groups?.["method"] ?? "";
    const [, ...variables] = call.positional;
    // Names that are given to BindEnv take no prefix.
    if (method.endsWith("BindEnv") && variables.length > 0) return variables.flatMap(literalRead);
    if (hasPrefix || !TAKES_KEY.test(method)) return [];
    const type = TYPES.find(([getter]) => getter.test(method))?.[1];
    return argumentRead(file, call).map((read) => ({ ...read, type }));
  });
}

export const VIPER = parsedFramework(/\.go$/, ["spf13/viper"], readsIn);
