import { keyLabel, shownName } from "../analysis/gate";
import type { Project, Service } from "../formats/compose/model";
import { isRuntime, type Lookup } from "../loaders/loader";
import { applicationKeys, entriesFor, isFixed } from "../readers/compose/databases";
import { repairOfValue } from "../readers/compose/environment-step";
import { variablesOf } from "../readers/compose/inputs";
import { isSideProject } from "../readers/compose/intent";
import { composeProjects } from "../readers/compose/projects";
import { follow } from "../readers/ways/fold";
import type { Way } from "../readers/ways/way";
import type { Place } from "../syntax/edits";
import { say } from "../values/shown";
import { isTemplate } from "../workspace/file-names";
import type { CheckedProject, ProjectProblem } from "./project-rule";
import type { ProjectRule } from "./rule";

const LOOPBACK = /^(?:localhost|127\.0\.0\.1)$/;
/** With these, the database takes any password or none. */
const TRUSTING = /_HOST_AUTH_METHOD$|_ALLOW_EMPTY_/;

/** A program that may log in to the database: another service, or one on the host that uses a published port. */
interface Client {
  readonly way: Way;
  readonly service: Service | undefined;
}

function clientsOf({ ways }: CheckedProject, project: Project & { isUsual: boolean }, database: Service): Client[] {
  const programs = ways.all.filter(({ program }) => program);
  const inside = project.services.flatMap((service) =>
    programs.filter(({ start }) => start === service.place).map((way) => ({ way, service })),
  );
  if (inside.length > 0 || !project.isUsual || database.ports.length === 0) return inside;
  return programs
    .filter(({ start }) => start.path.endsWith("/package.json"))
    .map((way) => ({ way, service: undefined }));
}

/** Whether its host and user are those of this database. Without a host, it may use a URL or another server. */
function logsInTo(database: Service, { service }: Client, inFile: Lookup): boolean {
  const valueOf = (key: string): string | undefined => {
    const variable = service?.environment.get(key);
    return variable && isFixed(variable) ? variable.value?.text : inFile(key);
  };
  const [hosts = [], users = []] = (["host", "user"] as const).map((each) =>
    applicationKeys(database, each).flatMap((key) => valueOf(key) ?? []),
  );
  const known = ["root", "postgres", ...entriesFor(database, "user").map(({ value }) => value?.text)];
  const isHere = (host: string): boolean => (service ? host === database.name : LOOPBACK.test(host));
  return hosts.length > 0 && hosts.every(isHere) && users.every((user) => known.includes(user));
}

function lineWithOtherPassword(
  checked: CheckedProject,
  database: Service,
  client: Client,
  key: string,
): Place | undefined {
  const { survey, ways } = checked;
  const answer = follow(client.way, { key, lineOf: ways.lineOf, isRead: true });
  if (answer.kind !== "arrives" || !checked.envFiles.includes(answer.from.path)) return undefined;
  const { path } = answer.from;
  const inFile = variablesOf(survey, [path]);
  const password = inFile(key);
  if (!password || isRuntime(password) || isTemplate(path) || checked.isIgnored({ path, key })) return undefined;
  const isAccepted = entriesFor(database, "password").some(
    ({ value }) => value?.text.replaceAll("$$", "$") === password,
  );
  return !isAccepted && logsInTo(database, client, inFile) && ways.readsOn(client.way, key).size > 0
    ? answer.from
    : undefined;
}

function problemsOf(
  checked: CheckedProject,
  project: Project & { isUsual: boolean },
  database: Service,
): ProjectProblem[] {
  const { survey } = checked;
  const entries = entriesFor(database, "password");
  const entry = entries.find(({ name }) => !name.includes("ROOT")) ?? entries[0];
  if (!entry || !entries.every(isFixed) || [...database.environment.keys()].some((key) => TRUSTING.test(key)))
    return [];
  for (const client of clientsOf(checked, project, database)) {
    for (const key of applicationKeys(database, "password")) {
      const line = lineWithOtherPassword(checked, database, client, key);
      if (!line) continue;
      const canPassOn = project.envFiles.includes(line.path) && entries.length === 1;
      const title = `Take ${entry.name} from ${key}`;
      const problem: ProjectProblem = {
        place: entry.place,
        message: say`The database ${shownName(database.name)} is created with this fixed password, but the program logs in with another: ${keyLabel(key)} of ${shownName(survey.label(line.path))}. Give both the same one.`,
        related: [{ place: line, message: say`${keyLabel(key)} is set here` }],
        lines: [{ path: line.path, key }],
        repairs: () =>
          canPassOn ? [repairOfValue({ survey, service: database }, entry, `\${${key}}`, title) ?? []].flat() : [],
      };
      return [problem];
    }
  }
  return [];
}

export const databasePassword: ProjectRule = {
  kind: "project",
  name: "database-password",
  severity: "warning",
  docs: {
    what: "A Postgres, MySQL, MariaDB or MongoDB service has a fixed password in Compose, and the program that connects to it takes another from an env file, under a key such as `DB_PASSWORD`. While the two are equal, only hover and `explain` say that they are not tied together.",
    fix: "Writes `${DB_PASSWORD}` in place of the fixed password. A database that exists already keeps the one that it was created with.",
  },
  checkProject: (checked) =>
    composeProjects(checked.survey)
      .filter((project) => !isSideProject(checked.survey, project))
      .flatMap((project) => project.services.flatMap((service) => problemsOf(checked, project, service))),
};
