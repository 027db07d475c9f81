// Which files are source code.
import { isPatternFile, PATTERN_GLOBS } from "./patterns";
import { readingOf } from "./reading";

/** For an editor that selects documents by glob. */
export const SOURCE_GLOBS: readonly string[] = [
  "**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts,vue,svelte,astro,py,pyi,go,rb,rake,ru,erb,gemspec,php,rs,java}",
  "**/{Gemfile,Rakefile}",
  ...PATTERN_GLOBS,
];

const TEST_CODE =
  /(?:^|\/)(?:_*(?:tests?|mocks?|fixtures?)_*|specs?|e2e|testdata)\/|[._-](?:test|spec)\.\w+$|(?:^|\/)(?:test_\w+|tests?|conftest)\.py$/;

export function isSourceFile(path: string): boolean {
  return readingOf(path) !== undefined || isPatternFile(path);
}

/** `relative` starts at the top of the project, as the folders above it say nothing. */
export function isTestCode(relative: string): boolean {
  return TEST_CODE.test(relative);
}
