import { dotenv as loader } from "../../loaders/dotenv";
import { childOf, folderOf } from "../../workspace/paths";
import type { Reader } from "../reader";
import type { Tool } from "../tool";

export const remix: Tool = {
  name: "Remix without Vite",
  docs: {
    link: "https://remix.run/docs/en/2.16.8/guides/envvars",
    evidence: "There is a `remix.config.*`, and no `vite.config.*` beside it",
    loads: "`.env`",
  },
  find(survey) {
    const withVite = new Set(survey.filesNamed(/^vite\.config\.[cm]?[jt]s$/).map(folderOf));
    return survey
      .filesNamed(/^remix\.config\.[cm]?js$/)
      .filter((path) => !withVite.has(folderOf(path)))
      .map((path): Reader => ({
        tool: "Remix",
        evidence: `${survey.label(path)} configures it`,
        loader,
        // Only `remix dev` loads the file, so the program's own loader comes first.
        role: "presumed",
        folder: folderOf(path),
        stacks: [{ files: [childOf(folderOf(path), ".env")] }],
        sees: "own",
        winner: "process",
        runtime: { name: "node" },
      }));
  },
};
