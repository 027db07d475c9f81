import * as common from "./common";

export const java: common.Builtins = {
  environments: /(?:^|\.)Dotenv\.(?:.*\.)?load\(\)$/,
  functions: {
    ...common.each("java.nio.file.Path.of java.nio.file.Paths.get java.io.File", common.joined),
    ...common.each("System.getenv java.lang.System.getenv", common.keyOrEnvironment("System.getenv()")),
    "String.format": common.printf,
  },
  methods: { toString: common.same, toUpperCase: common.upperCased, trim: common.trimmed },
  operators: { "+": common.sum },
};
