import { Analysis } from "../analysis/analysis";
import { keyLabel, shownName } from "../analysis/gate";
import { isOwnProgram, isSetByLauncher, isSetInShell, requirementOf } from "../analysis/requirements";
import { isDeclaredForEveryone, sharedFilesServing } from "../analysis/shared-files";
import { addNew } from "../collections";
import type { Code } from "../code/code";
import type { Demand } from "../code/reads/demands";
import { isSource } from "../code/reads/patterns/languages";
import { isTest, namesTests, roleOf } from "../packages/roles";
import type { Ways } from "../project/ways";
import { inTurns, query, QueryMap, sameJson, sameList } from "../query";
import { type Answer, follow } from "../readers/ways/fold";
import { say } from "../values/shown";
import { PLATFORM_VARIABLE } from "../values/well-known";
import { isEnvFile, isTemplate } from "../workspace/file-names";
import { nameOf, relativePath } from "../workspace/paths";
import { respeltKeys } from "./outdated-key";
import type { CheckedProject, ProjectProblem } from "./project-rule";
import type { ProjectRule } from "./rule";

/** The first place where the program needs a key that the template lacks. */
interface Need extends Demand {
  readonly template: string;
  /** False if something else supplies the key, or accounts for it. */
  readonly isMissing: boolean;
}

/** Those that may read a key which the template lacks. No others are parsed. */
const filesWorthParsing = query(({ project, code }: CheckedProject, templatePath: string): string[] => {
  const template = Analysis.of(project, templatePath);
  if (!template) return [];
  const reading = [...code.plainlyReadKeys].flatMap(([key, paths]) =>
    template.document.keys.last.has(key) ? [] : paths,
  );
  return [...new Set([...reading, ...code.filesThatMayCompute])]
    .filter((path) => template.code.getsSomeKey(path) && !isTest(path, code.index.root))
    .sort();
}, sameList);

/** Outside schemas. */
function demandsOf(checked: CheckedProject, template: Analysis): Demand[] {
  const { project, code } = checked;
  return filesWorthParsing(checked, template.path)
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
  // A tool's configuration that names a key and does not read it defines it, as `env` in next.config.js does.
  const defines = (path: string): boolean =>
    isSource(path) &&
    roleOf(path, code.index.root) === "config" &&
    !code.readsIn(path).some((read) => read.key === key);
  return naming.some((path) => code.demandsIn(path).supplied.includes(key) || defines(path));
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

function needsOf(checked: CheckedProject, template: Analysis): Need[] {
  const keys = new Set<string>();
  const isMissing = (key: string): boolean =>
    !checked.isIgnored({ path: template.path, key }) &&
    !isSuppliedOtherwise(checked, template, key) &&
    ![...respeltKeys(template).values()].some((read) => read.key === key);
  return [...requiredBySchemas(checked, template), ...demandsOf(checked, template)]
    .filter(({ key }) => addNew(keys, key))
    .map(({ key, path, start, end }) => ({
      key,
      path,
      start,
      end,
      template: template.path,
      isMissing: isMissing(key),
    }));
}

const needsByTemplate = query(
  (checked: CheckedProject) =>
    new QueryMap((path) => {
      const template = Analysis.of(checked.project, path);
      return template ? needsOf(checked, template) : [];
    }, sameJson),
);

function problemOf({ code }: CheckedProject, { key, path, start, end, template }: Need): ProjectProblem {
  const name = shownName(relativePath(code.index.root, template));
  return {
    place: { path, start, end },
    message: say`The program stops without ${keyLabel(key)}, and ${name} does not have it. Add it there, so that others know to set it.`,
  };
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
    const templates = checked.envFiles.filter((path) => isTemplate(path) && !namesTests(nameOf(path)));
    // `.env.example` comes before `.env.production.example`, and so gets the findings that they share.
    templates.sort((a, b) => nameOf(a).length - nameOf(b).length);
    const seen = new Set<string>();
    return inTurns(needsByTemplate(checked), templates)
      .flat()
      .filter(({ key, path, isMissing }) => addNew(seen, `${key} ${path}`) && isMissing)
      .map((need) => problemOf(checked, need));
  },
};
