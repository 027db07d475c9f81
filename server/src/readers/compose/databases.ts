// A database whose password, user or name is fixed in Compose, while an env file has a key for the same thing.
import type { Service, Variable } from "../../formats/compose/model";
import { referencesIn } from "../../formats/compose/references";
import type { Lookup } from "../../loaders/loader";
import type { Assignment } from "../ways/way";

export type Credential = "password" | "user" | "name" | "host";

const ENDINGS: Readonly<Record<Credential, readonly string[]>> = {
  password: ["PASSWORD", "PASS", "PWD"],
  user: ["USER", "USERNAME"],
  name: ["NAME", "DATABASE", "DB", "DATABASE_NAME"],
  host: ["HOST", "HOSTNAME", "SERVER"],
};

interface Product {
  /** How applications start their keys for it. */
  readonly prefixes: readonly string[];
  /** The keys that its image reads. */
  readonly keys: Readonly<Record<string, Credential>>;
}

const ANY = ["DB", "DATABASE", "SQL"];

function mysql(prefix: string): Product["keys"] {
  return {
    [`${prefix}_PASSWORD`]: "password",
    [`${prefix}_ROOT_PASSWORD`]: "password",
    [`${prefix}_USER`]: "user",
    [`${prefix}_DATABASE`]: "name",
  };
}

const PRODUCTS: readonly Product[] = [
  {
    prefixes: [...ANY, "POSTGRES", "PG"],
    keys: { POSTGRES_PASSWORD: "password", POSTGRES_USER: "user", POSTGRES_DB: "name" },
  },
  { prefixes: [...ANY, "MYSQL", "MARIADB"], keys: { ...mysql("MYSQL"), ...mysql("MARIADB") } },
  {
    prefixes: [...ANY, "MONGO", "MONGODB"],
    keys: { MONGO_INITDB_ROOT_PASSWORD: "password", MONGO_INITDB_ROOT_USERNAME: "user" },
  },
];
const DATABASE_IMAGE = /postgres|postgis|pgvector|timescale|mysql|mariadb|percona|mongo(?!-express)/;

export function isDatabase({ image }: Service): boolean {
  return DATABASE_IMAGE.test(image?.text ?? "");
}

function productOf(service: Service): Product | undefined {
  if (!isDatabase(service)) return undefined;
  return PRODUCTS.find(({ keys }) => Object.keys(keys).some((key) => service.environment.has(key)));
}

/** What applications call that credential of the service. None if it is no database. */
export function applicationKeys(service: Service, credential: Credential): string[] {
  const prefixes = productOf(service)?.prefixes ?? [];
  return prefixes.flatMap((prefix) => ENDINGS[credential].map((ending) => `${prefix}_${ending}`));
}

/** Its entries for that credential. */
export function entriesFor(service: Service, credential: Credential): Variable[] {
  const keys = productOf(service)?.keys ?? {};
  return [...service.environment.values()].filter(({ name }) => keys[name] === credential);
}

export function isFixed({ value }: Variable): boolean {
  return value !== undefined && referencesIn(value.text).length === 0;
}

/** The application's keys that the env files set, each as if the service set it to its own fixed value. */
export function fixedCredentials(service: Service, inFiles: Lookup): Map<string, Assignment> {
  const assignments = new Map<string, Assignment>();
  for (const credential of ["password", "user", "name"] as const) {
    const entries = entriesFor(service, credential);
    const [entry] = entries;
    if (!entry || !entries.every(isFixed)) continue;
    const { name, place } = entry;
    const obstacle = {
      cause: "fixed-database",
      place,
      text: `the database's ${credential} is fixed under ${name}`,
      advice: (key: string) => `Write \`\${${key}}\` there, so that both change together.`,
      isDeliberate: () => true,
    };
    for (const key of applicationKeys(service, credential))
      if (inFiles(key) !== undefined) assignments.set(key, { place, uses: [], obstacle });
  }
  return assignments;
}
