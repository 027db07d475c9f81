import { numberOf, textValue } from "../constants";
import { listOf, UNKNOWN } from "../value";
import * as common from "./common";

export const go: common.Builtins = {
  environments: /^os\.Environ\(\)$|godotenv\.Read\(\)$/,
  functions: {
    ...common.each("path/filepath.Join path.Join", common.joined),
    ...common.each("path/filepath.Abs path/filepath.Clean", common.resolved),
    ...common.each("path/filepath.Dir path.Dir", common.parent),
    "os.Getwd": common.workingFolder,
    "runtime.Caller": ([skipped], file) => (numberOf(skipped) === 0 ? listOf([UNKNOWN, textValue(file)]) : UNKNOWN),
    "fmt.Sprintf": common.printf,
    "strings.ToUpper": common.upperCased,
    "strings.Join": common.joinedItems,
  },
  operators: { "+": common.sum },
  wrappers: ["new"],
};
