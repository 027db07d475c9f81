import { labelOf, shownName } from "../analysis/gate";
import type { Line } from "../analysis/line";
import { valueOf } from "../analysis/value";
import type { Container, Neighbour } from "../readers/reader";
import { valueSpan } from "../syntax/statements";
import { say } from "../values/shown";
import { wordsOf } from "../values/spelling";
import { parseUrl } from "../values/url";
import type { EnvRule } from "./rule";

interface ServiceKind {
  readonly image: RegExp;
  /** Words of a key, or schemes of a URL, that mean such a service. */
  readonly words: readonly string[];
}

const DATABASE = ["DB", "DATABASE"];
/** Only services that no browser talks to, since `localhost` is right for those that one does. */
const KINDS: readonly ServiceKind[] = [
  {
    image: /^(?:postgres|postgresql|postgis|pgvector|timescaledb)$/,
    words: ["POSTGRES", "POSTGRESQL", "PG", "PGHOST", ...DATABASE],
  },
  { image: /^(?:mysql|mysql-server|mariadb)$/, words: ["MYSQL", "MARIADB", ...DATABASE] },
  { image: /^(?:mongo|mongodb)$/, words: ["MONGO", "MONGODB", ...DATABASE] },
  { image: /^(?:redis|redis-stack|redis-stack-server|valkey)$/, words: ["REDIS", "VALKEY"] },
  { image: /^rabbitmq$/, words: ["RABBITMQ", "RABBIT", "AMQP"] },
  { image: /^memcached$/, words: ["MEMCACHED"] },
  { image: /^(?:elasticsearch|opensearch)$/, words: ["ELASTICSEARCH", "OPENSEARCH", "ELASTIC"] },
  { image: /^(?:mailhog|mailpit|maildev)$/, words: ["SMTP", "MAIL"] },
];
/** They share a database's `env_file` for keys of their own, and leave the application's alone. */
const ADMIN_TOOL = /(?:^|\/)(?:pgadmin4?|pgweb|adminer|phpmyadmin|mongo-express|redis-commander|redisinsight)$/;
/** Words of a key that say where a service listens, and not how to reach it. */
const LISTENING = ["BIND", "BINDING", "LISTEN", "PUBLISH", "PUBLISHED"];
const LOOPBACK = /^(?:localhost|127\.0\.0\.1|\[?::1\]?)(?::\d+)?$/;

/** The words that say what the setting points at, if it points at the loopback address. */
function wordsAbout(line: Line): string[] {
  const value = valueOf(line) ?? "";
  const words = wordsOf(line.key);
  const url = parseUrl(value);
  if (words.includes("TEST") || !LOOPBACK.test(url?.host ?? value)) return [];
  if (!url && words.some((word) => LISTENING.includes(word))) return [];
  if (!url) return /HOST(?:NAME)?$|SERVER$|ADDR(?:ESS)?$/i.test(line.key) ? words : [];
  return url.scheme.startsWith("http") ? words.filter((word) => word.includes("SEARCH")) : wordsOf(url.scheme);
}

/** A service that is built goes by its name. */
function kindOf({ service, image }: Neighbour): ServiceKind | undefined {
  const name = image.slice(image.lastIndexOf("/") + 1) || service;
  return KINDS.find((kind) => kind.image.test(name));
}

function neighbourMeant({ neighbours }: Container, words: readonly string[]): Neighbour | undefined {
  // In REDIS_DB_HOST, the product's name says more than DB does.
  const specific = words.filter((word) => !DATABASE.includes(word) && KINDS.some((kind) => kind.words.includes(word)));
  const telling = specific.length > 0 ? specific : words;
  const fitting = neighbours.filter((each) => kindOf(each)?.words.some((word) => telling.includes(word)));
  return fitting.length === 1 ? fitting[0] : undefined;
}

export const loopbackInContainer: EnvRule = {
  kind: "setting",
  name: "loopback-in-container",
  severity: "information",
  docs: {
    what: "The file goes into a container through `env_file`, and points at `localhost` for a database or broker that is another service. Inside a container, `localhost` is that container. It is not reported where the service's `environment` overrides the key, nor for an address to listen on, such as one that `ports` uses.",
    example: {
      env: "DB_HOST=localhost\n",
      otherFiles: {
        "compose.yaml": "services:\n  web:\n    build: .\n    env_file: .env\n  db:\n    image: postgres\n",
      },
    },
  },
  checkLine: (line) => {
    const { file, setting, key } = line;
    const containers = file.selection.readers.flatMap(({ container }) => container ?? []);
    if (!setting || containers.length === 0 || line.isOverridden || file.context.isTemplate) return undefined;
    const words = wordsAbout(line);
    for (const container of words.length > 0 ? containers : []) {
      if (container.overrides.has(key) || kindOf(container) || ADMIN_TOOL.test(container.image)) continue;
      const meant = neighbourMeant(container, words);
      if (!meant || container.inPorts.has(key)) continue;
      return {
        span: valueSpan(setting),
        message: say`In the container of ${shownName(container.service)}, ${labelOf(line)} points at that container itself. To reach the service ${shownName(meant.service)}, use its name as the host.`,
      };
    }
    return undefined;
  },
};
