import { expect, test } from "vitest";
import { WorkspaceChanges } from "../../server/src/lsp/workspace-changes";
import { nodeHost, toPath } from "../../server/src/node/host";
import { Project } from "../../server/src/project/project";
import { folderWith } from "../support/disk";

const ENV_FILES = ["shop/.env", "shop/.env.example", "shop/api/.env", "blog/.env"];
const SHOP = ENV_FILES.slice(0, 3);

test.each([
  ["edited", "shop/.env.example", ["shop/.env", "shop/.env.example"]],
  ["written", "shop/api/main.ts", SHOP],
  ["written", "shop/.env", SHOP],
  ["written", "shop/logs/today.txt", []],
  ["written", "notes.txt", []],
  ["written", "envsight.json", ENV_FILES],
])("%s %s can affect %j", (kind, name, expected) => {
  const repositories = { "shop/.git/HEAD": "", "shop/.gitignore": "logs/\n.env\n", "blog/.git/HEAD": "" };
  const folder = toPath(folderWith({ ...repositories, ...Object.fromEntries(ENV_FILES.map((each) => [each, ""])) }));
  const project = Object.assign(new Project(nodeHost()), { folders: [folder] });
  const changes = new WorkspaceChanges();
  changes[kind].add(`${folder}/${name}`);
  const affects = changes.effectIn(project);
  expect(ENV_FILES.filter((each) => affects(`${folder}/${each}`))).toEqual(expected);
});
