import { dotenvExpand } from "../../loaders/dotenv-expand";
import { childOf, folderOf } from "../../workspace/paths";
import { versionOf } from "../lockfiles";
import { namedIn, type Reader } from "../reader";
import type { Survey } from "../survey";
import type { Tool } from "../tool";

const LAST_VERSION_THAT_LOADS = 6;

function readersOf(survey: Survey, schema: string): Reader[] {
  const folder = survey.homeOf("npm", schema);
  const dependency = survey.dependency("npm", folder, "prisma") ?? survey.dependency("npm", folder, "@prisma/client");
  // With a configuration file, Prisma 6 leaves the loading to that.
  const isConfigured = survey.files.filesIn(folder, (name) => name.startsWith("prisma.config.")).length > 0;
  const keys = [...survey.text(schema).matchAll(/^[^/\n]*\benv\("(\w+)"\)/gm)].map(([, key = ""]) => key);
  if (!dependency || isConfigured || keys.length === 0) return [];
  // From version 7 a schema has no `env()`, so with no version known, this one is older.
  const [major = 0] = versionOf(survey, "npm", folder, dependency.name) ?? [];
  if (major > LAST_VERSION_THAT_LOADS) return [];
  const places = new Set([folder, folderOf(schema), childOf(folder, "prisma")]);
  return [
    {
      tool: "Prisma",
      evidence: `${survey.label(schema)} reads it`,
      loader: dotenvExpand,
      bundledBy: { name: dependency.name, models: [] },
      role: "helper",
      folder,
      stacks: [{ files: [...places].map((each) => childOf(each, ".env")) }],
      sees: "higher",
      takes: namedIn(survey.label(schema), new Set(keys)),
      winner: "process",
      runtime: { name: "node" },
    },
  ];
}

export const prisma: Tool = {
  name: "Prisma up to 6",
  docs: {
    link: "https://www.prisma.io/docs/orm/v6/more/dev-environment/environment-variables",
    evidence: "The dependency and a schema with `env()`, but no `prisma.config.*`",
    loads: "`.env` in the package and beside the schema. It uses the keys that the schema names",
  },
  find: (survey) => survey.filesNamed(/\.prisma$/).flatMap((schema) => readersOf(survey, schema)),
};
