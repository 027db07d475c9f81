// The shape of a rule whose findings stand in source code.
import type { KeyReference } from "../references/key-reference";
import type { Project } from "../project/project";
import type { Edit, Span } from "../syntax/edits";
import type { Shown } from "../values/shown";

export interface CheckedSource {
  readonly project: Project;
  readonly path: string;
  readonly text: string;
  /** It parses the file, so ask only after the words of the text have given a candidate. */
  readonly reads: () => readonly KeyReference[];
}

export interface SourceFix {
  readonly title: Shown;
  readonly edits: readonly Edit[];
}

export interface SourceProblem {
  readonly span: Span;
  readonly message: Shown;
  readonly fixes?: readonly SourceFix[];
}

export interface SourceCheck {
  /** It judges no read through a helper or a schema, so it skips the files that never name the environment. */
  readonly judgesOnlyOwnReads?: boolean;
  /** Runs on every keystroke. */
  readonly checkSource: (source: CheckedSource) => SourceProblem[];
}

export function spanOfRead({ start, end }: KeyReference): Span {
  return { start, end };
}
