// The losses in a Compose service that are probably meant. They show in hover and `explain`, and give no finding.
import type { Project, Service, Variable } from "../../formats/compose/model";
import { withDefaults } from "../../formats/compose/references";
import { namesTests, roleOf } from "../../packages/roles";
import { wordsOf } from "../../values/spelling";
import { SYSTEM_VARIABLE } from "../../values/well-known";
import { nameOf } from "../../workspace/paths";
import type { Survey } from "../survey";

/** The last words of keys that say where and how a process runs, which differs inside a container. */
const SURROUNDINGS = new Set(
  "HOST HOSTNAME PORT ADDR ADDRESS BIND DIR PATH FOLDER ROOT ENV ENVIRONMENT MODE DEBUG OPTIONS TZ".split(" "),
);
const OTHER_SERVER = /^(?!APP_|SERVER_|HTTP_|API_|WEB_)\w+_(?:HOST|PORT)$/;
const INNER_ADDRESS = /^\.{0,2}\/|^(?:file|sqlite\w*):|0\.0\.0\.0|\.docker\.internal|localhost|127\.0\.0\.1/;

function describesSurroundings(key: string): boolean {
  return SYSTEM_VARIABLE.test(key) || SURROUNDINGS.has(wordsOf(key).at(-1) ?? "");
}

/** A container has its own `PORT` and `DATA_DIR`, but still needs to be told `SMTP_HOST`. */
export function describesProcess(key: string): boolean {
  return describesSurroundings(key) && !OTHER_SERVER.test(key);
}

/** For tests, examples and dev containers, which need not give the program all that it can use. */
export function isSideProject({ root }: Survey, { files }: Project): boolean {
  return files.some(
    (path) =>
      namesTests(nameOf(path)) || ["test", "example"].includes(roleOf(path, root)) || path.includes("/.devcontainer/"),
  );
}

export function runsTests({ name, profiles }: Service): boolean {
  return [name, ...profiles].some(namesTests);
}

/** An address inside the project's network, or what another service is given too, such as a database's password. */
export function isOwnToContainers({ services }: Project, service: Service, { name, value }: Variable): boolean {
  const text = withDefaults(value?.text ?? "");
  if (describesSurroundings(name) || INNER_ADDRESS.test(text)) return true;
  const words = text.split(/[^\w-]+/);
  const others = services.filter((other) => other !== service);
  if (others.some((other) => words.includes(other.name)) || text.includes(`//${service.name}`)) return true;
  const supporting = others.filter(({ build }) => !build).flatMap(({ environment }) => [...environment.values()]);
  return supporting.some((each) => each.value !== undefined && withDefaults(each.value.text) === text);
}
