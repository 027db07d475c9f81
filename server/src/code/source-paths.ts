// Which files are source code.
import { isPatternFile, PATTERN_GLOBS } from "./reads/patterns";
import { readingOf } from "./libraries/languages";

/** For an editor that selects documents by glob. */
export const SOURCE_GLOBS: readonly string[] = [
  "**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts,vue,svelte,astro,py,pyi,go,rb,rake,ru,erb,gemspec,php,rs,java}",
  "**/{Gemfile,Rakefile}",
  ...PATTERN_GLOBS,
];

export function isSourceFile(path: string): boolean {
  return readingOf(path) !== undefined || isPatternFile(path);
}
