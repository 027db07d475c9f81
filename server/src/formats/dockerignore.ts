// Which line of a `.dockerignore` keeps a file out of a build. https://docs.docker.com/build/concepts/context/
import type { Span } from "../syntax/edits";
import { loadDockerignore } from "../workspace/on-demand";
import { lineAt, type ParseProblem } from "./data";

export interface Dockerignore {
  /** The pattern that leaves the file out, if one does. `path` is relative to the build context. */
  readonly excluding: (path: string) => Span | undefined;
  readonly problem?: ParseProblem;
}

interface Pattern extends Span {
  readonly isException: boolean;
  readonly matches: (path: string) => boolean;
}

export function parseDockerignore(text: string): Dockerignore {
  const patterns: Pattern[] = [];
  for (const { 0: line, index } of text.matchAll(/^(?!#).*\S/gm)) {
    const isException = line.trimStart().startsWith("!");
    try {
      // Each pattern is asked alone, since the library does not say which one decides.
      const matcher = loadDockerignore()({ ignorecase: false }).add(line.trimStart().slice(isException ? 1 : 0));
      // A pattern is compiled, and may be refused, on its first use.
      matcher.ignores(".env");
      patterns.push({ start: index, end: index + line.length, isException, matches: (path) => matcher.ignores(path) });
    } catch {
      return { excluding: () => undefined, problem: { reason: "a pattern is not valid", line: lineAt(text, index) } };
    }
  }
  return {
    excluding: (path) => {
      const last = patterns.findLast(({ matches }) => matches(path));
      return last && !last.isException ? { start: last.start, end: last.end } : undefined;
    },
  };
}
