import { lexer, quoted } from "../../../references/patterns/syntax";
import type { Reading } from "./reading";

export const ruby: Reading = {
  files: /\.(?:rb|rake|ru|erb|gemspec)$|\/(?:Gemfile|Rakefile)$/,
  methods: [
    { name: /^fetch$/, gives: "text" },
    { name: /^(?:key|has_key|include|member)\?$/, gives: "presence" },
    { name: /^(?:store|delete)$/, gives: "nothing" },
  ],
  functions: [],
  conversions: { Integer: "integer", ".to_i": "integer", Float: "number", ".to_f": "number", "JSON.parse": "JSON" },
  tests: [".present?", ".blank?", ".nil?", ".empty?"],
  failsIfUnset: { calls: /^ENV\.fetch$/ },
  unparsed: {
    mention: /\bENV\b/g,
    reads: [quoted(String.raw`\bENV(?:\[|\.(?:fetch|key\?|has_key\?|include\?)\s*\(?)`)],
    comments: lexer(String.raw`(?<![^\s;(%])#(?!\{)(?:(?!%>).)*|^=begin[^]*?^=end`),
    markup: /\.erb$/,
  },
};
