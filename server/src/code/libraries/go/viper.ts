// https://github.com/spf13/viper, where it reads an env file or the environment.
import type { SourceFile } from "../../parse/source-file";
import type { Program } from "../../program";
import { nameAt } from "../../semantics";
import { asText, textOf } from "../../semantics/constants";
import type { Value } from "../../semantics/value";
import * as checks from "../common/checks";
import { toDeclaration } from "../common/declaration";
import { filesWith, GO_FILES } from "../common/program-files";
import { afterPrefix, REFUSED, type Rename, replacing } from "../common/renames";
import { argumentAt, type Call, nameOfExpression, placeIn, valueIfGiven } from "../common/syntax";
import type { KeyDeclaration, Schema, SchemaLibrary } from "../schema";
import { type Field, flagsOf, partsOf, tagWriter } from "./fields";
import { type Loading, structLibrary } from "./struct-library";
import { USUAL_PARSING } from "./values";

interface MethodCall extends Call {
  readonly method: string;
}

/** How viper's own keys, such as `db.port`, are spelt in an env file. */
interface Setup {
  /** Otherwise they are the keys of a YAML file or the like too, which the environment overrides. */
  readonly readsEnvFile: boolean;
  readonly prefix: string;
  /** What stands for the dot, if anything does. */
  readonly separator: string | undefined;
}

const SEARCH_WORD = "spf13/viper";
const TAG = "mapstructure";
const INSTANCE = /^github\.com\/spf13\/viper(?:\.(?:New|GetViper|NewWithOptions)\(\)|\.Viper)?$/;
const TAKES_KEY = /^(?:Get[A-Z]?\w*|IsSet|SetDefault|(?:Must)?BindEnv)$/;
/** The getters give a zero for what they cannot read. */
const GETTER_TYPES = checks.table({ "GetInt GetInt64": "integer", GetBool: "boolean", GetDuration: "duration" });

function callsIn(files: readonly SourceFile[]): MethodCall[] {
  return files.flatMap((file) =>
    file.outline.all("call").flatMap((node) => {
      if (node.callee.kind !== "member") return [];
      const { object, name: method } = node.callee;
      const declared = object.kind === "name" && file.scopes.variableOf(object)?.definitions[0]?.declaration.type;
      return INSTANCE.test(nameAt(file, declared || object)) ? [{ file, node, method }] : [];
    }),
  );
}

function setupOf(program: Program, calls: readonly MethodCall[]): Setup | undefined {
  const given = (method: string): Value[] =>
    calls.flatMap((call) => (call.method === method && valueIfGiven(program, argumentAt(call, 0))) || []);
  const texts = (method: string): string[] => given(method).map(asText);
  const hasEnvType = texts("SetConfigType").some((type) => type === "env" || type === "dotenv");
  if (hasEnvType || texts("SetConfigFile").some((path) => path.endsWith(".env")))
    return { readsEnvFile: true, prefix: "", separator: undefined };
  if (!calls.some(({ method }) => method === "AutomaticEnv")) return undefined;
  const [written] = given("SetEnvPrefix");
  const prefix = written ? textOf(written) : "";
  if (prefix === undefined) return undefined;
  const [replacer] = given("SetEnvKeyReplacer");
  const pairs = replacer?.kind === "call" ? replacer.arguments.positional.map(textOf) : [];
  const separator = pairs.includes(".") ? pairs[pairs.indexOf(".") + 1] : undefined;
  return { readsEnvFile: false, prefix: prefix && `${prefix.toUpperCase()}_`, separator };
}

/** A name that another file may use too is left alone. */
function renaming(setup: Setup, name: string, rename: Rename): Rename {
  return setup.readsEnvFile || name === name.toUpperCase() ? afterPrefix(setup.prefix, rename) : REFUSED;
}

function keyOf(name: string, { separator }: Setup): string {
  return (separator === undefined ? name : name.replaceAll(".", separator)).toUpperCase();
}

function loadingOf(program: Program, call: Call, files: readonly SourceFile[]): Loading | undefined {
  const setup = setupOf(program, callsIn(files));
  if (!setup) return undefined;
  const nameOf = (field: Field): string => partsOf(field, TAG)[0]?.text || field.name;
  const read: Loading["read"] = (field, prefix) => {
    const name = nameOf(field);
    const [tag] = partsOf(field, TAG);
    const rename = prefix === setup.prefix ? renaming(setup, name, tagWriter(field, TAG)) : REFUSED;
    const naming = { key: prefix + keyOf(name, setup), place: tag?.text ? tag : field.namePlace, rename };
    return {
      namings: name === "-" ? [] : [naming],
      ignoresCase: setup.readsEnvFile,
      isRequired: false,
      // An empty variable counts as not set, but an empty value in a file goes to `time.ParseDuration`.
      passesOverEmpty: !setup.readsEnvFile || nameOfExpression(field.type) !== "time.Duration",
      // Further arguments bring their own conversions.
      parsing: call.node.positional.length === 1 ? USUAL_PARSING : undefined,
    };
  };
  const enter: Loading["enter"] = (field, prefix) => {
    if (flagsOf(field, TAG).includes("squash")) return { prefix, isSure: true };
    if (setup.separator === undefined) return undefined;
    // The environment counts only for keys that viper has heard of in some other way.
    return { prefix: prefix + keyOf(`${nameOf(field)}.`, setup), isSure: false };
  };
  return { target: argumentAt(call, 0), prefix: setup.prefix, read, enter };
}

/** `viper.GetInt("PORT")` and the like, which must follow a rename of the key. */
function keysNamedBy(call: MethodCall, setup: Setup | undefined): KeyDeclaration[] {
  const { file, node, method } = call;
  if (!TAKES_KEY.test(method)) return [];
  // `BindEnv(key, variables...)` names the variables outright.
  const isBinding = method.endsWith("BindEnv") && node.positional.length > 1;
  const literals = isBinding ? node.positional.slice(1) : node.positional.slice(0, 1);
  return literals.flatMap((literal) => {
    if (literal.kind !== "text") return [];
    const { text, content } = literal;
    const draft = {
      place: placeIn(file, content),
      library: "viper",
      validator: checks.anything(GETTER_TYPES.get(method)),
    };
    if (isBinding) return toDeclaration({ ...draft, key: text });
    if (!setup) return [];
    const rename = renaming(setup, text, replacing(content));
    return toDeclaration({ ...draft, key: setup.prefix + keyOf(text, setup), rename });
  });
}

const structs = structLibrary({
  name: "viper",
  searchWords: [SEARCH_WORD],
  tag: TAG,
  calls: (files) => callsIn(files).filter(({ method }) => method === "Unmarshal" || method === "UnmarshalExact"),
  loadingOf,
});

function find(program: Program): Schema[] {
  const calls = callsIn(filesWith(program, GO_FILES, [SEARCH_WORD]));
  const setup = setupOf(program, calls);
  return [...structs.find(program), { declarations: calls.flatMap((call) => keysNamedBy(call, setup)) }];
}

export const viper: SchemaLibrary = { ...structs, find };
