// A `Path` is its text here, so its methods and operators apply to texts.
import { textValue } from "../constants";
import { listOf, UNKNOWN } from "../value";
import * as common from "./common";
import { parentPath } from "./path-text";

const MOST_PARENTS = 12;

const parents: common.Builtin = ([path]) => {
  if (path?.kind !== "text") return UNKNOWN;
  return listOf(Array.from({ length: MOST_PARENTS }, (_, at) => textValue(parentPath(path.text, at + 1))));
};

const withName: common.Builtin = ([path = UNKNOWN, name = UNKNOWN], file) =>
  common.joined([common.parent([path], file), name], file);

const percent: common.Builtin = ([format = UNKNOWN, given = UNKNOWN], file) =>
  common.printf([format, ...(given.kind === "list" ? given.items : [given])], file);

export const python: common.Builtins = {
  environments: /^(?:os\.)?environ(?:\.copy\(\))?$|\.os\.environ$|^dotenv\.dotenv_values\(\)$/,
  constants: { __file__: common.ownFile, "os.pardir": () => textValue(".."), "os.curdir": common.workingFolder },
  functions: {
    ...common.each("pathlib.Path pathlib.PurePath pathlib.PosixPath Path environ.Path", common.resolved),
    ...common.each("os.path.join os.path.abspath os.path.realpath os.path.normpath", common.resolved),
    ...common.each("os.getcwd pathlib.Path.cwd Path.cwd", common.workingFolder),
    ...common.each("str os.fspath", common.same),
    "os.path.dirname": common.parent,
  },
  methods: {
    ...common.each("resolve absolute as_posix", common.same),
    // `path` and the call itself are django-environ's.
    ...common.each("joinpath path", common.resolved),
    "": common.resolved,
    with_name: withName,
    format: common.formatted(common.BRACES, /^\{\}$/),
    upper: common.upperCased,
    strip: common.trimmed,
    join: ([separator = UNKNOWN, list = UNKNOWN], file) => common.joinedItems([list, separator], file),
  },
  // `value` is that of an enum's member.
  properties: { parent: common.parent, parents, value: common.same },
  operators: { "+": common.sum, "/": common.resolved, "-": common.parent, "%": percent },
  wrappers: ["fastapi.Depends", "typing.cast"],
  wrapperMethods: ["copy", "model_copy", "model_validate"],
};
