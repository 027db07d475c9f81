import { docker } from "../../loaders/docker";
import {
  argumentsOf,
  COMMAND_WORDS,
  commandsRunning,
  distinctReaders,
  evidenceOf,
  filesOf,
  flagValues,
} from "../commands";
import type { Reader } from "../reader";
import type { Tool } from "../tool";

const PROGRAMS = ["kubectl", "oc", "microk8s", "k3s"];

export const kubectl: Tool = {
  name: "kubectl",
  docs: {
    link: "https://kubernetes.io/docs/reference/kubectl/generated/kubectl_create/kubectl_create_configmap/",
    evidence: "`kubectl create` with `--from-env-file`, in a script",
    loads: "The files named, with their quotes kept",
  },
  searchWords: COMMAND_WORDS,
  find: (survey) =>
    distinctReaders(
      commandsRunning(survey, ...PROGRAMS).flatMap((command): Reader[] => {
        const words = argumentsOf(command, ...PROGRAMS) ?? [];
        const files = filesOf(survey, command, flagValues(words, "--from-env-file").reverse());
        if (files.length === 0) return [];
        const reader: Reader = {
          tool: kubectl.name,
          evidence: evidenceOf(survey, command, "passes it to --from-env-file"),
          loader: docker,
          role: "container",
          folder: survey.root,
          stacks: [{ files }],
          sees: "own",
          winner: "file",
        };
        return [reader];
      }),
    ),
};
