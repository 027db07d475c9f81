import type { Project } from "../../project/project";
import { NODE_MODES } from "../../readers/stacks";
import { MASK } from "../../values/secrets";
import type { Shown } from "../../values/shown";
import { layerOf } from "../../workspace/file-names";
import { shownName } from "./notes";

const USUAL_MODES = [...NODE_MODES, "dev", "prod"];

/** A value may name a mode, as `APP_ENV` does for Symfony. So an agent is told only the usual ones and those of files. */
export function shownMode(project: Project, path: string, mode: string): Shown {
  if (project.masking !== "agent" || USUAL_MODES.includes(mode)) return shownName(mode);
  const envFiles = project.evidenceFor(path)?.envFiles ?? [];
  return envFiles.some((each) => layerOf(each)?.mode === mode) ? shownName(mode) : MASK;
}
