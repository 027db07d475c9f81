import type { Ecosystem } from "../../packages/manifests";
import { childOf } from "../../workspace/paths";
import type { Reader } from "../reader";
import type { Tool } from "../tool";

const DEPENDENCIES: readonly (readonly [Ecosystem, ...string[]])[] = [
  ["npm", "env-cmd", "react-native-config", "react-native-dotenv", "plasmo", "@ngx-env/builder", "@adonisjs/core"],
  ["python", "django-dotenv"],
  ["composer", "josegonzalez/dotenv", "codeigniter4/framework"],
];

export const unmodelled: Tool = {
  name: "Others",
  docs: {
    link: "https://github.com/topics/dotenv",
    evidence: `One of these dependencies, whose parsers are not modelled: ${DEPENDENCIES.flatMap(([, ...names]) => names).join(", ")}`,
    loads: "`.env`",
  },
  find: (survey) =>
    DEPENDENCIES.flatMap(([ecosystem, ...names]) =>
      survey.dependants(ecosystem, ...names).map(({ folder, evidence, dependency }): Reader => ({
        tool: dependency.name,
        evidence,
        loader: undefined,
        role: "presumed",
        folder,
        stacks: [{ files: [childOf(folder, ".env")] }],
        sees: "own",
        winner: "process",
        runtime: { name: ecosystem === "npm" ? "node" : ecosystem },
      })),
    ),
};
