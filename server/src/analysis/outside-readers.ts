// Who may need a key under its present name, in a place that no rename can edit.
import { isSource } from "../code/reads/patterns/compose-ownership";
import type { Container } from "../readers/reader";
import type { AnalysedFile } from "./line";
import { dependencyThatMayRead, fileThatMayCompute } from "./unseen-reads";

/** https://docs.docker.com/compose/how-tos/environment-variables/envvars/ */
const COMPOSE_SETTING =
  /^COMPOSE_(?:PROJECT_NAME|FILE|PROFILES|PATH_SEPARATOR|ENV_FILES|PARALLEL_LIMIT|BAKE|(?:IGNORE|REMOVE)_ORPHANS)$/;

/** The images that projects run beside their own program, each with all the keys that it reads, if any. */
const KNOWN_IMAGES: readonly (readonly [image: RegExp, keys?: RegExp])[] = [
  [
    /^(?:postgres$|postgis\/|pgautoupgrade\/|\w+\/pgvector$|timescale\/)/,
    /^POSTGRES_(?:USER|PASSWORD|DB|INITDB_\w+|HOST_AUTH_METHOD)(?:_FILE)?$|^PGDATA$/,
  ],
  [/^(?:mysql|mariadb)$/, /^(?:MYSQL|MARIADB)_(?:DATABASE|USER|PASSWORD|(?:ROOT|ALLOW|RANDOM)_\w+)(?:_FILE)?$/],
  [/^mongo$/, /^MONGO_INITDB_/],
  [/^rabbitmq$/, /^RABBITMQ_(?:DEFAULT_\w+|ERLANG_COOKIE|NODENAME)$/],
  [/^minio\/minio$/, /^MINIO_ROOT_/],
  [/^dpage\/pgadmin4$/, /^PGADMIN_/],
  [/^(?:redis|valkey\/valkey|memcached)$/],
];

function imageMayRead({ image, listed }: Container, key: string, isReadBySource: boolean): boolean {
  if (image === "" || listed.has(key)) return false;
  const known = KNOWN_IMAGES.find(([name]) => name.test(image));
  // An image that is not known may have been built from the project's source.
  return known ? known[1]?.test(key) === true : !isReadBySource;
}

/** A phrase such as "the image postgres in compose.yaml". `reading` has the files in which reads of the key were found. */
export function outsideReaderOf(file: AnalysedFile, key: string, reading: readonly string[]): string | undefined {
  const { readers } = file.selection;
  const { keys } = file.document;
  if (!keys.last.has(key)) return undefined;
  const compose = readers.find(({ ownPrefixes }) => ownPrefixes?.includes("COMPOSE_"));
  if (compose && COMPOSE_SETTING.test(key)) return compose.tool;
  const isReadBySource = reading.some(isSource);
  const container = readers
    .flatMap((each) => each.container ?? [])
    .find((each) => imageMayRead(each, key, isReadBySource));
  if (container) return `the image ${container.image} in ${file.code.labelOf(container.composeFile)}`;
  // The other ways are only guesses, which count where nothing else explains the key.
  if (reading.length > 0 || keys.dependents.has(key)) return undefined;
  const computing = fileThatMayCompute(file, key);
  return dependencyThatMayRead(file, key) ?? (computing && file.code.labelOf(computing));
}
