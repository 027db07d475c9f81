// The jobs and steps of a GitHub Actions workflow.
// https://docs.github.com/en/actions/reference/workflows-and-actions/workflow-syntax
import { entriesOf, itemsOf, nodeAt, textOf, type ConfigNode, type ConfigTree, type Scalar } from "./nodes";

export const WORKFLOW_FOLDER = ".github/workflows";

export interface Job {
  readonly name: string;
  /** It runs on one of GitHub's own machines, in no container, and so starts with none of the project's keys. */
  readonly startsClean: boolean;
  readonly steps: readonly WorkflowStep[];
}

export interface WorkflowStep {
  readonly node: ConfigNode;
  /** Without its version. */
  readonly uses: string | undefined;
  readonly run: Scalar | undefined;
  /** As written. */
  readonly workingDirectory: string;
  /** The `env` of the workflow, the job and the step, where they have one. The last wins. */
  readonly env: readonly ConfigNode[];
}

function stepOf(node: ConfigNode, job: ConfigNode, workflow: ConfigNode): WorkflowStep {
  const run = nodeAt(node, "run");
  const owners = [node, nodeAt(job, "defaults", "run"), nodeAt(workflow, "defaults", "run")];
  return {
    node,
    uses: textOf(nodeAt(node, "uses"))?.split("@")[0],
    run: run?.kind === "scalar" ? run : undefined,
    workingDirectory: owners.map((owner) => textOf(nodeAt(owner, "working-directory"))).find(Boolean) ?? ".",
    env: [workflow, job, node].flatMap((owner) => nodeAt(owner, "env") ?? []),
  };
}

export function jobsIn({ documents: [workflow] }: ConfigTree): Job[] {
  if (!workflow) return [];
  return Array.from(entriesOf(nodeAt(workflow, "jobs")), ([name, { value: job }]) => ({
    name,
    startsClean: /^(?:ubuntu|macos|windows)-/.test(textOf(nodeAt(job, "runs-on")) ?? "") && !nodeAt(job, "container"),
    steps: itemsOf(nodeAt(job, "steps")).map((step) => stepOf(step, job, workflow)),
  }));
}
