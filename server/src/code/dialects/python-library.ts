// A `Path` is its text here, so its methods and operators apply to texts.
import { textValue, UNKNOWN } from "../evaluation/choices";
import * as library from "../evaluation/library";
import { parentPath } from "../evaluation/path-text";

const MOST_PARENTS = 12;

const parents: library.Builtin = ([path]) => {
  if (path?.kind !== "text") return UNKNOWN;
  const items = Array.from({ length: MOST_PARENTS }, (_, at) => textValue(parentPath(path.text, at + 1)));
  return { kind: "list", items };
};

const withName: library.Builtin = ([path = UNKNOWN, name = UNKNOWN], file) =>
  library.joined([library.parent([path], file), name], file);

const percent: library.Builtin = ([format = UNKNOWN, given = UNKNOWN], file) =>
  library.printf([format, ...(given.kind === "list" ? given.items : [given])], file);

export const pythonLibrary: library.Library = {
  constants: { __file__: library.ownFile, "os.pardir": () => textValue(".."), "os.curdir": library.workingFolder },
  functions: {
    ...library.each("pathlib.Path pathlib.PurePath pathlib.PosixPath Path environ.Path", library.resolved),
    ...library.each("os.path.join os.path.abspath os.path.realpath os.path.normpath", library.resolved),
    ...library.each("os.getcwd pathlib.Path.cwd Path.cwd", library.workingFolder),
    ...library.each("str os.fspath", library.same),
    "os.path.dirname": library.parent,
  },
  methods: {
    ...library.each("resolve absolute as_posix", library.same),
    // `path` and the call itself are django-environ's.
    ...library.each("joinpath path", library.resolved),
    "": library.resolved,
    with_name: withName,
    format: library.braceFormat,
  },
  properties: { parent: library.parent, parents },
  operators: { "+": library.sum, "/": library.resolved, "-": library.parent, "%": percent },
};
