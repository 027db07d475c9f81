import { UNKNOWN } from "../value";
import * as common from "./common";

const expandPath: common.Builtin = ([path = UNKNOWN, base], file) =>
  common.resolved(base ? [base, path] : [path], file);

export const ruby: common.Builtins = {
  environments: /^ENV$/,
  constants: { __dir__: common.ownFolder, __FILE__: common.ownFile },
  functions: {
    ...common.each("Dir.pwd Dir.getwd Pathname.pwd", common.workingFolder),
    ...common.each("File.expand_path File.absolute_path", expandPath),
    ...common.each("Pathname Pathname.new", common.same),
    ...common.each("format sprintf", common.printf),
    "File.join": common.joined,
    "File.dirname": common.parent,
  },
  methods: {
    ...common.each("to_s freeze", common.same),
    ...common.each("parent dirname", common.parent),
    join: common.joinMethod,
    upcase: common.upperCased,
    strip: common.trimmed,
  },
  operators: { "+": common.sum, "/": common.resolved },
};
