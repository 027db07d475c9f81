// https://github.com/spf13/viper, where it reads an env file or the environment.
import type { Program } from "../../program";
import { nameAt } from "../../semantics";
import { asText, textOf } from "../../semantics/constants";
import { callAt } from "../../source-facts";
import type { Located, SourceFile } from "../../parse/source-file";
import { anything, judging } from "../common/expectation";
import { ownPaths, parsedIf } from "../common/program-files";
import { afterPrefix, REFUSED, type Rename, replacing } from "../common/renames";
import type { KeyDeclaration, Schema, SchemaLibrary } from "../schema";
import type { Call } from "./calls";
import { type Field, partsOf, tagWriter } from "./fields";
import { argumentAt, type Loading, structLibrary } from "./struct-library";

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
const GETTER_TYPES = new Map(
  Object.entries({ GetInt: "integer", GetInt64: "integer", GetBool: "boolean", GetDuration: "duration" }),
);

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
  const given = (method: string): Located[] =>
    calls.filter((call) => call.method === method).flatMap((call) => argumentAt(call, 0) ?? []);
  const texts = (method: string): string[] => given(method).map((each) => asText(program.valueOf(each)));
  const hasEnvType = texts("SetConfigType").some((type) => type === "env" || type === "dotenv");
  if (hasEnvType || texts("SetConfigFile").some((path) => path.endsWith(".env")))
    return { readsEnvFile: true, prefix: "", separator: undefined };
  if (!calls.some(({ method }) => method === "AutomaticEnv")) return undefined;
  const [written] = given("SetEnvPrefix");
  const prefix = written ? textOf(program.valueOf(written)) : "";
  if (prefix === undefined) return undefined;
  const replacer = given("SetEnvKeyReplacer").map((each) => program.follow(each))[0];
  const pairs = replacer?.node.kind === "call" ? callAt(replacer.file, replacer.node).positional.map(textOf) : [];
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

function loadingOf(call: Call, setup: Setup): Loading {
  const nameOf = (field: Field): string => partsOf(field, TAG)[0]?.text || field.name;
  const read: Loading["read"] = (field, prefix) => {
    const name = nameOf(field);
    const [tag] = partsOf(field, TAG);
    const rename = prefix === setup.prefix ? renaming(setup, name, tagWriter(field, TAG)) : REFUSED;
    const naming = { key: prefix + keyOf(name, setup), span: tag?.text ? tag : field.nameSpan, rename };
    return {
      namings: name === "-" ? [] : [naming],
      ignoresCase: setup.readsEnvFile,
      isRequired: false,
      // An empty variable counts as not set, but an empty value in a file goes to `time.ParseDuration`.
      passesOverEmpty: !setup.readsEnvFile || nameAt(field.type.file, field.type.node) !== "time.Duration",
      // Further arguments bring their own conversions.
      parsing: call.node.positional.length === 1 ? { base: 0, intBits: 64 } : undefined,
    };
  };
  const enter: Loading["enter"] = (field, prefix) => {
    if (partsOf(field, TAG).some(({ text }) => text === "squash")) return { prefix, isSure: true };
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
    const spelt = setup && {
      key: setup.prefix + keyOf(text, setup),
      rename: renaming(setup, text, replacing(content)),
    };
    const naming = isBinding ? { key: text } : spelt;
    if (!naming) return [];
    const described = { library: "viper", property: [], isRequired: false, documentation: "" };
    const place = { path: file.path, start: content.start, end: content.end };
    return { ...naming, ...place, ...described, ...judging(anything(GETTER_TYPES.get(method)), false) };
  });
}

const structs = structLibrary({
  name: "viper",
  searchWords: [SEARCH_WORD],
  tag: TAG,
  loadingsIn(program, files) {
    const calls = callsIn(files);
    const setup = setupOf(program, calls);
    const filling = calls.filter(({ method }) => method === "Unmarshal" || method === "UnmarshalExact");
    return setup ? filling.map((call) => ({ call, loading: loadingOf(call, setup) })) : [];
  },
});

function find(program: Program): Schema[] {
  const calls = callsIn(parsedIf(program, ownPaths(program, ".go", program.filesWith(SEARCH_WORD)), () => true));
  const setup = setupOf(program, calls);
  const declarations = calls.flatMap((call) => keysNamedBy(call, setup));
  return [...structs.find(program), ...(declarations.length > 0 ? [{ declarations }] : [])];
}

export const viper: SchemaLibrary = { ...structs, find };
