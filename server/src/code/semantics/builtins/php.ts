import { concatenated, textValue } from "../constants";
import * as common from "./common";

export const php: common.Builtins = {
  environments: /^\$_(?:ENV|SERVER)$/,
  constants: { __DIR__: common.ownFolder, __FILE__: common.ownFile, DIRECTORY_SEPARATOR: () => textValue("/") },
  functions: {
    dirname: common.parent,
    realpath: common.resolved,
    getcwd: common.workingFolder,
    getenv: common.keyOrEnvironment("getenv()"),
    sprintf: common.printf,
    strtoupper: common.upperCased,
  },
  operators: { ".": concatenated },
};
