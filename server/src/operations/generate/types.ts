// A TypeScript declaration of `process.env`.
import { RequestError } from "../request-error";
import { joinedAsIn, oneLine, type Generator } from "./output";
import type { DeclaredSetting } from "./settings";

const HEADER = "// Written by `envsight generate types`.";
/** Node's and frameworks' own types declare these, and a second declaration must be identical. */
const DECLARED_ELSEWHERE = ["NODE_ENV", "TZ"];

function commentOf({ documentation, deprecated }: DeclaredSetting): string[] {
  const lines = [...documentation.split("\n"), deprecated === undefined ? "" : `@deprecated ${deprecated}`]
    .map((line) => oneLine(line).replaceAll("*/", "*\\/"))
    .filter(Boolean);
  return lines.length > 1
    ? ["/**", ...lines.map((line) => ` * ${line}`), " */"]
    : lines.map((line) => `/** ${line} */`);
}

/** Values are text, whatever a schema makes of them, and a schema's default never reaches `process.env`. */
function propertyOf({ key, members, isRequired }: DeclaredSetting): string {
  const name = /^[A-Za-z_]\w*$/.test(key) ? key : JSON.stringify(key);
  const type = members.map((member) => JSON.stringify(member)).join(" | ") || "string";
  return `${name}${isRequired ? "" : "?"}: ${type};`;
}

function linesOf(settings: readonly DeclaredSetting[]): string[] {
  const properties = settings
    .filter(({ key }) => !DECLARED_ELSEWHERE.includes(key))
    .flatMap((setting) => [...commentOf(setting), propertyOf(setting)]);
  return [
    `${HEADER} To change it, edit the template or the schema.`,
    "export {};",
    "",
    "declare global {",
    "  namespace NodeJS {",
    "    interface ProcessEnv {",
    ...properties.map((line) => `      ${line}`),
    "    }",
    "  }",
    "}",
  ];
}

function placedIn(old: string, lines: readonly string[], name: string): string {
  if (old.trim() !== "" && !old.startsWith(HEADER))
    throw new RequestError(`${name} was not written by this command. Name another file, or delete it first.`);
  return joinedAsIn(old, [...lines, ""]);
}

export const types: Generator = { linesOf, placedIn };
