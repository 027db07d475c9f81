import { keyLabel } from "../analysis/gate";
import { isPage } from "../code/reads/patterns/html";
import type { KeyReference } from "../references/key-reference";
import type { Project } from "../project/project";
import { VITE_BUILT_INS } from "../readers/bundlers";
import { say } from "../values/shown";
import { SYSTEM_VARIABLE } from "../values/well-known";
import { declares, envFilesAbove } from "./env-files-above";
import type { SourceRule } from "./rule";
import { spanOfRead } from "./source-rule";

function isUndeclared(project: Project, path: string, key: string): boolean {
  if (key === "NODE_ENV" || SYSTEM_VARIABLE.test(key)) return false;
  const envFiles = envFilesAbove(project, path);
  return envFiles.length > 0 && !declares(envFiles, key);
}

function isSetByVite(path: string, { key, via }: KeyReference): boolean {
  return VITE_BUILT_INS.includes(key) && (via === "import.meta.env" || isPage(path));
}

export const undeclaredKey: SourceRule = {
  kind: "source",
  name: "undeclared-key",
  severity: "off",
  docs: {
    what: "Source code reads a key, with no default, that no env file or template of its package declares. What Vite sets by itself, such as `import.meta.env.MODE`, needs no declaration. It is off by default, as real projects have hundreds of optional keys; give it a level to turn it on.",
  },
  checkSource: ({ project, path, reads }) =>
    reads()
      .filter(({ via }) => via !== "property" && via !== "declaration")
      .filter((read) => !isSetByVite(path, read))
      .filter(({ key, fallback }) => fallback === undefined && isUndeclared(project, path, key))
      .map((read) => ({
        span: spanOfRead(read),
        message: say`${keyLabel(read.key)} is in no env file or template, so it may be unset. Add it to the template.`,
      })),
};
