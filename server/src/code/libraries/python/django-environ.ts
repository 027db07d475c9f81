// django-environ: https://django-environ.readthedocs.io/en/latest/types.html
import type { Program } from "../../program";
import { callsOf } from "../../semantics";
import { asSetting, textOf } from "../../semantics/constants";
import { UNKNOWN, type Value } from "../../semantics/value";
import type { Located, SourceFile } from "../../parse/source-file";
import { entryNamed, type NodeOf } from "../../parse/tree/nodes";
import {
  alsoAccepting,
  anything,
  type Expectation,
  expecting,
  judging,
  NOT_A_NUMBER,
  withoutClaim,
} from "../common/expectation";
import type { KeyDeclaration, SchemaLibrary } from "../schema";
import { INT, JSON_TEXT } from "./built-ins";
import { idOf } from "./classes";
import { alwaysRuns } from "./control-flow";
import { argumentAt, argumentValue, callLibrary, type CallMeaning, nameOfPlace, type TypedCall } from "./typed-calls";

const NAME = "django-environ";
const OBJECTS = /^environ\.(?:FileAware)?Env\(\)$/;
const URL_METHODS = "url db db_url cache cache_url email email_url search_url channels channels_url".split(" ");
const DEFAULT_NAMES = new Map(
  Object.entries({ db: "DATABASE_URL", cache: "CACHE_URL", email: "EMAIL_URL", search: "SEARCH_URL" }),
);
const CASTS = new Map<string, Expectation>([
  ["int", INT],
  // It drops whatever is not part of a number.
  ["float", expecting("number", NOT_A_NUMBER, (value) => /\p{Nd}/u.test(value))],
  // Whatever is not true is false.
  ["bool", anything("boolean")],
  ["str", anything("string")],
  ["bytes", anything("string")],
  ["path", anything("path")],
  ["json", JSON_TEXT],
  ["list", anything("list")],
  ["tuple", anything("list")],
  ["dict", anything()],
  ...URL_METHODS.map((name): [string, Expectation] => [name, anything("URL")]),
]);
const TAKES_CAST = new Set(["", "get_value", "list", "tuple", "dict"]);

/** An entry of `Env(DEBUG=(bool, False))`. */
function schemeEntry({ file, node }: Located): { cast: Located | undefined; fallback?: Located | undefined } {
  if (node.kind !== "list") return { cast: { file, node } };
  const [cast, fallback] = node.items.map((item) => ({ file, node: item }));
  return fallback ? { cast, fallback } : { cast: { file, node } };
}

/** What has been assigned to an attribute of the object by the time of the call. */
function attributeAt(program: Program, call: TypedCall, name: string): Value | undefined {
  const assignments = [...new Set([call.origin.file, call.file])].flatMap((file) =>
    file.outline.all("declaration").flatMap((node) => {
      const { target } = node;
      if (target.kind !== "member" || target.name !== name) return [];
      const isOwn = idOf(program.follow({ file, node: target.object })) === idOf(call.origin);
      return isOwn && (file !== call.file || node.end <= call.node.start) ? [{ file, node }] : [];
    }),
  );
  const last = assignments.at(-1);
  return last && !alwaysRuns(last) ? UNKNOWN : argumentValue(program, last);
}

/** With no cast, it takes the type of the default. */
function castLike(program: Program, fallback: Located | undefined): string {
  const value = argumentValue(program, fallback);
  if (value?.kind === "boolean") return "bool";
  if (!fallback || value?.kind !== "number") return "";
  const { file, node } = program.follow(fallback);
  const written = program.files.readText(file.path)?.slice(node.start, node.end) ?? "";
  return /^[\d_\s*+()-]+$/.test(written) ? "int" : "float";
}

function meaningOf(program: Program, call: TypedCall): CallMeaning | undefined {
  const { method, origin } = call;
  const assigned = attributeAt(program, call, "prefix");
  const prefix = assigned ? textOf(assigned) : "";
  if (prefix === undefined || !(TAKES_CAST.has(method) || CASTS.has(method))) return undefined;
  const name = argumentAt(call, 0, "var");
  const defaultName = DEFAULT_NAMES.get(method.replace(/_url$/, ""));
  const scheme = origin.node.kind === "call" ? origin.node.named : undefined;
  const entry = scheme && entryNamed(scheme, prefix + (textOf(argumentValue(program, name)) ?? defaultName ?? ""));
  const declared = entry && schemeEntry(program.follow({ file: origin.file, node: entry }));
  const written = argumentAt(call, TAKES_CAST.has(method) ? 2 : 1, "default") ?? declared?.fallback;
  const isSchemeKnown = entry !== undefined || scheme?.every(({ kind }) => kind === "entry") === true;

  let cast = method;
  if (!CASTS.has(method)) {
    const given = argumentAt(call, 1, "cast") ?? declared?.cast;
    const isSmart = isSchemeKnown && !attributeAt(program, call, "smart_cast");
    cast = given || !isSmart ? nameOfPlace(given) : castLike(program, written);
  }
  const fallback = argumentValue(program, written);
  const expectation = withExemptions(CASTS.get(cast) ?? anything(), fallback);
  const isNeeded = isSchemeKnown && !nameOfPlace(origin).includes("FileAware");
  return { name, defaultName, prefix, expectation, fallback, isNeeded };
}

/** `$OTHER` stands for another key. A value that equals the default is not cast, and an empty one equals `None`. */
function withExemptions(expectation: Expectation, fallback: Value | undefined): Expectation {
  const mayBeNone = fallback !== undefined && !["text", "number", "boolean"].includes(fallback.kind);
  const uncast = mayBeNone ? "" : textOf(fallback);
  return alsoAccepting(expectation, (value) => value.startsWith("$") || value === uncast);
}

function schemeOf(program: Program, file: SourceFile, call: NodeOf<"call">): KeyDeclaration[] {
  return call.named.flatMap((entry) => {
    if (entry.kind !== "entry" || entry.key.kind !== "text") return [];
    const { cast, fallback } = schemeEntry(program.follow({ file, node: entry.value }));
    return {
      key: entry.key.text,
      path: file.path,
      start: entry.key.start,
      end: entry.key.end,
      library: NAME,
      property: [],
      fallback: asSetting(argumentValue(program, fallback)),
      isRequired: false,
      documentation: entry.doc ?? "",
      // Nothing is cast until a call reads the key.
      ...judging(withoutClaim(CASTS.get(nameOfPlace(cast)) ?? anything()), false),
    };
  });
}

export const djangoEnviron: SchemaLibrary = callLibrary(
  {
    name: NAME,
    searchWords: ["environ.Env", "environ.FileAwareEnv", "from environ import"],
    objects: OBJECTS,
    meaningOf,
  },
  (program, file) =>
    callsOf(file, (name) => OBJECTS.test(`${name}()`)).flatMap((call) => schemeOf(program, file, call)),
);
