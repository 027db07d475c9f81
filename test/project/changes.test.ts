import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Analysis } from "../../server/src/analysis/analysis";
import { Checker } from "../../server/src/checking/checker";
import { EnvDocument } from "../../server/src/document/document";
import { closedFindings } from "../../server/src/lsp/closed-findings";
import { nodeHost, toPath } from "../../server/src/node/host";
import { Project } from "../../server/src/project/project";
import { apply, batches, changingProject, ENV_FILES } from "../support/changing-project";
import { folderWith } from "../support/disk";
import { projectOf, rethrow, ROOT } from "../support/project";
import { runs } from "../support/random";

const KEYS = ["LEVEL", "COLOR", "SIZE", "SPARE", "PORT"];
const summary = (findings) => findings?.map(({ rule, index, message }) => `${index} ${rule.name} ${message}`);

/** Each question is a function, so that they can be asked in any order. */
function questionsAbout(folder: string) {
  const project = Object.assign(new Project(nodeHost()), { folders: [folder], indexesAtOnce: true });
  const closed = closedFindings(project, rethrow);
  const checker = new Checker(rethrow);
  const main = `${folder}/.env`;
  const questions = [
    () => summary(checker.check(Analysis.of(project, main))),
    () => project.indexOf(main).paths(),
    ...ENV_FILES.flatMap((name) => [
      () => summary(closed.get(`${folder}/${name}`)?.findings),
      () => project.contextOf(`${folder}/${name}`).selection.readers.map(({ evidence }) => evidence),
    ]),
    ...KEYS.map(
      (key) => () =>
        [...Analysis.of(project, main).code.readsOf(key)].map(([path, reads]) => [
          path,
          reads.map(({ start }) => start),
        ]),
    ),
  ];
  return { project, questions };
}

test("after any file events, a project answers as a fresh one does, whatever was asked before", () => {
  fc.assert(
    fc.property(batches(8), fc.infiniteStream(fc.boolean()), (all, choices) => {
      const folder = toPath(changingProject());
      const { project, questions } = questionsAbout(folder);
      for (const ask of questions) ask();
      for (const batch of all) {
        project.changedOnDisk(batch.map((change) => `${folder}/${apply(folder, change).name}`));
        // A question that is left out has to catch up with several batches later.
        const asked = [...questions.keys()].filter(() => choices.next().value);
        const fresh = questionsAbout(folder).questions;
        const expected = asked.toReversed().map((at) => fresh[at]());
        expect(asked.map((at) => questions[at]())).toEqual(expected.reverse());
      }
    }),
    runs(300),
  );
}, 600_000);

test("an ignored file joins the index when git begins to track it, and leaves it again", () => {
  const folder = toPath(folderWith({ ".gitignore": "lib\n", ".env": "", "lib/a.js": "process.env.SHOP_URL" }));
  const project = Object.assign(new Project(nodeHost()), { folders: [folder], indexesAtOnce: true });
  const readersAfter = (command: string) => {
    execFileSync("git", command.split(" "), { cwd: folder, stdio: "ignore" });
    project.changedOnDisk([`${folder}/.git/index`]);
    return project.indexAt(folder).filesWithWord("SHOP_URL").length;
  };
  expect(["init", "add -f lib/a.js", "rm --cached lib/a.js"].map(readersAfter)).toEqual([0, 1, 0]);
});

test.each([
  ["Compose", { "compose.yaml": "services:\n  a:\n    image: ${IMAGE}\n    env_file: ${MODE}.env\n" }, "MODE=b"],
  ["Symfony", { "composer.json": '{"require":{"symfony/dotenv":"7"}}' }, "APP_ENV=prod"],
  ["dotenvx", { ".env.keys": "" }, "DOTENV_PUBLIC_KEY=1"],
])("a keystroke keeps the file's context, unless it changes what %s takes from the file", (_, files, setting) => {
  const project = projectOf({ ...files, ".env": "" });
  const contextWith = (text: string) => {
    project.setOpenDocument(`${ROOT}/.env`, EnvDocument.of(text));
    return project.contextOf(`${ROOT}/.env`);
  };
  const first = contextWith("MODE=a\nNAME=a\n");
  const revision = project.revisionRound(`${ROOT}/.env`);
  expect(contextWith("MODE=a\nNAME=ab\nOTHER=1\n")).toBe(first);
  expect(project.revisionRound(`${ROOT}/.env`)).toBe(revision);
  expect(contextWith(`MODE=a\n${setting}\n`)).not.toBe(first);
});
