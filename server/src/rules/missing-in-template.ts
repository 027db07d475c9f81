import { Analysis } from "../analysis/analysis";
import { keyLabel, shownName } from "../analysis/gate";
import { isOwnProgram, isSetByLauncher, isSetInShell, requirementOf } from "../analysis/requirements";
import { isDeclaredForEveryone, sharedFilesServing } from "../analysis/shared-files";
import { addNew } from "../collections";
import type { Code } from "../code/code";
import type { Demand } from "../code/reads/demands";
import { isTest, namesTests } from "../packages/roles";
import type { Ways } from "../project/ways";
import { query } from "../query";
import { type Answer, follow } from "../readers/ways/fold";
import { say } from "../values/shown";
import { PLATFORM_VARIABLE } from "../values/well-known";
import { isEnvFile, isTemplate } from "../workspace/file-names";
import { nameOf, relativePath } from "../workspace/paths";
import { respeltKeys } from "./outdated-key";
import type { CheckedProject, ProjectProblem } from "./project-rule";
import type { ProjectRule } from "./rule";

/** Outside schemas. Only the files that may read a key which no template has are parsed. */
function demandsOf({ project, code }: CheckedProject, template: Analysis): Demand[] {
  const reading = [...code.plainlyReadKeys].flatMap(([key, paths]) =>
    template.document.keys.last.has(key) ? [] : paths,
  );
  return [...new Set([...reading, ...code.filesThatMayCompute])]
    .filter((path) => template.code.getsSomeKey(path) && !isTest(path, code.index.root))
    .sort()
    .flatMap((path) => code.demandsIn(path).demanded)
    .filter(({ path, key }) => !isDeclaredForEveryone(sharedFilesServing(project, path), key))
    .filter((demand) => template.code.gets(demand.path, demand.key) && isOwnProgram(template, demand));
}

function requiredBySchemas({ project }: CheckedProject, template: Analysis): Demand[] {
  const undeclared = template.code
    .declarationsWhere(({ isRequired }) => isRequired)
    .filter(({ path, key, choices = [key], ignoresCase }) => {
      const shared = sharedFilesServing(project, path);
      return !choices.some((each) => isDeclaredForEveryone(shared, each, ignoresCase));
    });
  return [...new Set(undeclared.map(({ key }) => key))].flatMap((key) => requirementOf(template, key) ?? []);
}

// These two are queries because the templates of many packages may lack the same key.
const isSuppliedByCode = query((code: Code, key: string): boolean => {
  const naming = code.index.filesWithWord(key).filter((path) => !isTest(path, code.index.root));
  return naming.some((path) => code.demandsIn(path).supplied.includes(key));
});

const isSuppliedOnWays = query((ways: Ways, key: string): boolean => {
  const answers = ways.all.map((way) => ({ way, answer: follow(way, { key, lineOf: ways.lineOf, isRead: true }) }));
  // Finding the reads parses, and so comes last.
  const isOnWayWithRead = (test: (answer: Answer) => boolean): boolean =>
    answers.some(({ way, answer }) => test(answer) && ways.readsOn(way, key).size > 0);
  if (isOnWayWithRead((answer) => answer.kind === "arrives" && !isEnvFile(answer.from.path))) return true;
  return isOnWayWithRead(({ kind }) => kind === "unknown") && !isOnWayWithRead(({ kind }) => kind !== "unknown");
});

/** A line in a developer's own env file does not count, so that a fresh clone gets the same answer. */
function isSuppliedOtherwise({ code, ways }: CheckedProject, template: Analysis, key: string): boolean {
  if (PLATFORM_VARIABLE.test(key) || isSetByLauncher(template, key) || isSetInShell(template, key)) return true;
  return isSuppliedByCode(code, key) || isSuppliedOnWays(ways, key);
}

function problemsOf(checked: CheckedProject, template: Analysis, reported: Set<string>): ProjectProblem[] {
  const name = shownName(relativePath(checked.code.index.root, template.path));
  const keys = new Set<string>();
  return [...requiredBySchemas(checked, template), ...demandsOf(checked, template)]
    .filter(({ key, path }) => addNew(keys, key) && addNew(reported, `${key} ${path}`))
    .filter(({ key }) => !checked.isIgnored({ path: template.path, key }))
    .filter(({ key }) => !isSuppliedOtherwise(checked, template, key))
    .filter(({ key }) => ![...respeltKeys(template).values()].some((read) => read.key === key))
    .map(({ key, path, start, end }) => ({
      place: { path, start, end },
      message: say`The program stops without ${keyLabel(key)}, and ${name} does not have it. Add it there, so that others know to set it.`,
    }));
}

export const missingInTemplate: ProjectRule = {
  kind: "project",
  name: "missing-in-template",
  severity: "warning",
  docs: {
    what: 'The program cannot start without a key, and no template has it, not even commented out. That is a key which a [schema in code](schemas.md) requires, or one that is read at start-up in a way that fails when it is unset: `os.environ["KEY"]`, `ENV.fetch("KEY")`, `env::var("KEY").unwrap()`, or a check that throws or exits. It is not reported if the system, a hosting platform, a script, a Compose file, an image, a committed env file or the code itself sets the key. Tests and scripts do not count, and neither does your own git-ignored `.env`.',
    example: {
      env: "QUEUE=mail\n",
      otherFiles: {
        ".env.example": "QUEUE=mail\n",
        "worker.py": 'import os\n\nrun(os.environ["QUEUE"], os.environ["ARCHIVE_DIR"])\n',
      },
    },
  },
  checkProject: (checked) => {
    const { project, envFiles } = checked;
    const templates = envFiles.filter((path) => isTemplate(path) && !namesTests(nameOf(path)));
    const reported = new Set<string>();
    // `.env.example` comes before `.env.production.example`, and so gets the findings that they share.
    return templates
      .toSorted((a, b) => nameOf(a).length - nameOf(b).length)
      .flatMap((path) => Analysis.of(project, path) ?? [])
      .flatMap((template) => problemsOf(checked, template, reported));
  },
};
