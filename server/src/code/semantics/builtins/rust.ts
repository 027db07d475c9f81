import { concatenated } from "../constants";
import * as common from "./common";

export const rust: common.Builtins = {
  environments: /(?:^|\.)(?:env|dotenvy?)\.vars(?:_os)?\(\)$/,
  functions: {
    ...common.each("std.path.Path.new std.path.PathBuf.from String.from Some", common.same),
    "std.env.current_dir": common.workingFolder,
    // The dialect has put the variables that the text names among the arguments.
    "format!": common.formatted(common.BRACES, /^\{\w*\}$/),
    "concat!": concatenated,
  },
  methods: {
    ...common.each("unwrap expect clone into to_string to_owned to_path_buf as_str as_path as_ref", common.same),
    ...common.each("to_uppercase to_ascii_uppercase", common.upperCased),
    join: common.joinMethod,
    parent: common.parent,
    trim: common.trimmed,
  },
  operators: { "+": common.sum },
  wrappers: ["std.sync.Arc.new", "Box.new", "Ok"],
  // clap, serde and `derive` give a struct these.
  wrapperMethods: ["parse", "try_parse", "from_args", "default"],
};
