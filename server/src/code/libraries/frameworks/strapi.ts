// Each configuration file exports a function of `{ env }`: https://docs.strapi.io/cms/configurations/environment
import type { ValueType } from "../../../values/types";
import type { SourceFile } from "../../parse/source-file";
import type { Node } from "../../parse/tree/nodes";
import * as checks from "../common/checks";
import { argumentRead, parsedFramework } from "./places";

const CONFIG_FILES = /\/config\/.*\.[cm]?[jt]s$/;
const CASTS = checks.table<ValueType>({
  int: "integer",
  float: "number",
  bool: "boolean",
  json: "JSON",
  array: "list",
});

function isHelper(file: SourceFile, node: Node): boolean {
  const definitions = node.kind === "name" ? file.scopes.definitionsAt(node) : [];
  return definitions.some(({ parameterOf, steps }) => parameterOf !== undefined && steps.join(".") === "env");
}

export const STRAPI = parsedFramework(CONFIG_FILES, ["env"], (file) =>
  file.outline.all("call").flatMap((call) => {
    const { callee } = call;
    const type = callee.kind === "member" ? CASTS.get(callee.name) : undefined;
    if (!isHelper(file, callee.kind === "member" ? callee.object : callee)) return [];
    return argumentRead(file, call).map((read) => ({ ...read, type }));
  }),
);
