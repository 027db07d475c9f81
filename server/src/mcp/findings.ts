import { Analysis } from "../analysis/analysis";
import { Checker } from "../checking/checker";
import { projectFindings, sourceFindings } from "../operations/findings";
import type { PlacedFinding } from "../operations/start-findings";
import { whenDone } from "../query";
import type { Call } from "./call";

function findingsInEnvFile({ project, reportError }: Call, path: string): PlacedFinding[] {
  const file = Analysis.of(project, path);
  if (!file) return [];
  return new Checker(reportError).check(file).map(({ rule, index, problem, severity, message }) => {
    return { path, range: file.document.rangeOf(problem.span, index), rule, severity, message };
  });
}

/** Those of `envsight check`. */
export async function listFindings(call: Call): Promise<object> {
  const { project, folder, envFiles, label } = call;
  const all: PlacedFinding[][] = [];
  for (const path of envFiles) all.push(await whenDone(() => findingsInEnvFile(call, path)));
  all.push(await whenDone(() => sourceFindings(project, envFiles, [folder])));
  all.push(await whenDone(() => projectFindings(project, envFiles, [folder], call.reportError)));
  const findings = all.flat().map(({ path, range, rule, severity, message }) => {
    return { file: label(path), line: range.start.line + 1, rule: rule.name, severity, message };
  });
  return { files: envFiles.map(label), findings };
}
