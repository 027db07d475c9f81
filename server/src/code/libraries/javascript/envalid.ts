// https://github.com/af/envalid
import { isIpV6 } from "../../../values/types";
import { propertyOf } from "../../semantics";
import { constantOf, isConstant, textOf } from "../../semantics/constants";
import { externalName } from "../../semantics/names";
import type { Value } from "../../semantics/value";
import * as checks from "../common/checks";
import { anyOf, ANYTHING, optional, sequence, UNTOLD, type Validator } from "../common/validator";
import type { Library, LibraryCall } from "./applications";
import { chainOf, constantsOf } from "./chains";
import type { Application } from "./declarations";
import { fieldsIn } from "./fields";

function isPort(text: string): boolean {
  return /^[1-9]\d{0,4}$/.test(text) && Number(text) <= 65_535;
}

function isHost(text: string): boolean {
  const isLabel = (label: string): boolean => /^(?!-)[a-z\d\u00a1-\uffff-]+$/i.test(label) && !label.endsWith("-");
  const mayBeIpV6 = isIpV6(text) || /^[\da-f]*:[\da-f:.]*:[\w:.%-]*$|::/i.test(text);
  return mayBeIpV6 || text.split(".").every(isLabel);
}

const isJson = (text: string): boolean => checks.parsedJson(text) !== undefined;

const PORT: Validator = {
  run: (value) => (isPort(String(value)) ? Number(value) : { expected: "a port from 1 to 65535", about: "number" }),
  type: "port",
};
const VALIDATORS = new Map<string, Validator>([
  ["envalid.str", checks.TEXT],
  ["envalid.bool", checks.booleanWords(["true", "t", "1", "yes", "on"], ["false", "f", "0", "no", "off"], String)],
  ["envalid.num", sequence(checks.changing(parseFloat), checks.NUMBER)],
  ["envalid.port", PORT],
  ["envalid.url", checks.URL_FORMAT],
  ["envalid.email", checks.EMAIL],
  ["envalid.host", checks.textCheck("a host name or an IP address", isHost, "host")],
  ["envalid.json", sequence(checks.textCheck("JSON", isJson, "JSON"), ANYTHING)],
]);

function isCustom(callee: Value): boolean {
  return /^envalid\.make\w*Validator$/.test(chainOf(callee)?.first.name ?? "");
}

function validatorOf(schema: Value): Validator {
  if (schema.kind === "either") return anyOf(schema.choices.map(validatorOf));
  if (schema.kind !== "call") return ANYTHING;
  const { callee } = schema;
  const known = VALIDATORS.get(externalName(callee) ?? "");
  if (!known && !isCustom(callee)) return ANYTHING;
  const option = (name: string): Value | undefined => propertyOf(schema.arguments.positional[0], name);
  const choices = option("choices");
  const parser = sequence({ ...checks.TEXT, type: undefined }, known ?? ANYTHING);
  const { run, ...described } = choices ? sequence(parser, checks.oneOf(constantsOf(choices))) : parser;
  const defaults = ["default", "devDefault", "testDefault"].flatMap((name) => option(name) ?? []);
  // Before version 8, a value that equals its default is not checked.
  const unchecked = defaults.map((each) => (isConstant(each) ? constantOf(each) : ""));
  const validator: Validator = {
    ...described,
    run: (value) => (unchecked.includes(value) ? UNTOLD : run(value)),
    documentation: textOf(option("desc")),
  };
  return defaults.length > 0 ? optional(validator, constantOf(option("default"))) : validator;
}

function applicationsOf({ callee, given, ifReported }: LibraryCall): Application[] {
  const name = externalName(callee);
  if (name !== "envalid.cleanEnv" && name !== "envalid.customCleanEnv") return [];
  const [input, specs] = given;
  const fields = fieldsIn(specs, { library: "envalid", validatorOf });
  if (!input || !fields) return [];
  const reporter = propertyOf(given[name === "envalid.customCleanEnv" ? 3 : 2], "reporter");
  return [{ fields, input, stopping: reporter && !isConstant(reporter) ? ifReported : "always" }];
}

export const envalid: Library = { importWords: ["envalid"], functions: ["cleanEnv", "customCleanEnv"], applicationsOf };
