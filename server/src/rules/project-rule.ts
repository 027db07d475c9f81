// The shape of a rule that looks at the whole project, and whose findings stand in any file: most often a Compose
// file, a Dockerfile or the like.
import type { Code } from "../code/code";
import type { Project } from "../project/project";
import type { Ways } from "../project/ways";
import type { Survey } from "../readers/survey";
import type { Repair } from "../readers/ways/way";
import type { Place } from "../syntax/edits";
import type { Shown } from "../values/shown";
import type { Severity } from "../workspace/config";

/** The line of an env file that sets a key. */
export interface KeyLine {
  readonly path: string;
  readonly key: string;
}

export interface CheckedProject {
  readonly project: Project;
  readonly survey: Survey;
  readonly code: Code;
  readonly ways: Ways;
  /** With the templates. */
  readonly envFiles: readonly string[];
  /** Whether a `# envsight:` comment in the env file, or the file's configuration, turns the rule off for the line. */
  readonly isIgnored: (line: KeyLine) => boolean;
}

export interface RelatedPlace {
  readonly place: Place;
  readonly message: Shown;
}

export interface ProjectProblem {
  /** Where the user can mend it. */
  readonly place: Place;
  readonly message: Shown;
  /** Where it differs from the rule's. */
  readonly severity?: Severity | undefined;
  readonly related?: readonly RelatedPlace[];
  /** The editor points to the finding from these, and offers its fixes there too. */
  readonly lines?: readonly KeyLine[];
  /** The likeliest first. It is asked only when the user looks for a fix. */
  readonly repairs?: () => readonly Repair[];
}

export interface ProjectCheck {
  /** Runs once the index is ready, and in the editor only when the typing pauses. */
  readonly checkProject: (checked: CheckedProject) => readonly ProjectProblem[];
}
