// The keys that runtimes, images, commands and libraries look up by themselves, in code that no rename can reach.
import type { Ecosystem } from "../packages/manifests";

interface Reader {
  readonly keys: RegExp;
}

/** It reads its keys in every project, or in those of one ecosystem. */
export interface Runtime extends Reader {
  readonly kind: "runtime";
  readonly name: string;
  readonly ecosystem?: Ecosystem;
}

/** An image, without its registry and tag, or a command. Its row lists all the keys that it reads. */
export interface Program extends Reader {
  readonly kind: "image" | "command";
  readonly names: RegExp;
}

export interface Library extends Reader {
  readonly kind: "library";
  readonly ecosystem: Ecosystem;
  readonly name: string;
  readonly since?: string;
}

/** A library's function that looks a key up only if the call does not give the value. */
export interface Client extends Reader {
  readonly kind: "client";
  /** Every file that calls it has this word. */
  readonly word: string;
  /** Tested on the dotted name of what is called. */
  readonly callee: RegExp;
  /** The options that give the value. */
  readonly options: readonly string[];
}

/** Among the options of a client: its first argument is the value itself. */
export const FIRST_ARGUMENT = "0";

type OutsideReader = Runtime | Program | Library | Client;

function runtime(name: string, keys: RegExp, ecosystem?: Ecosystem): Runtime {
  return { kind: "runtime", name, keys, ...(ecosystem && { ecosystem }) };
}

function image(names: RegExp, keys: RegExp): Program {
  return { kind: "image", names, keys };
}

function command(names: RegExp, keys: RegExp): Program {
  return { kind: "command", names, keys };
}

function library(ecosystem: Ecosystem, name: string, keys: RegExp, since?: string): Library {
  return { kind: "library", ecosystem, name, keys, ...(since && { since }) };
}

function client(word: string, callee: RegExp, keys: RegExp, ...options: string[]): Client {
  return { kind: "client", word, callee, keys, options };
}

const NO_KEYS = /^$/;
const OPENAI = /^openai(?:\.default|\.(?:Async)?OpenAI)?$|langchain.openai\.(?:ChatOpenAI|OpenAIEmbeddings)$/;
const ANTHROPIC = /^@anthropic-ai\/sdk(?:\.default|\.Anthropic)?$|anthropic\.(?:Async|Chat)?Anthropic$/;
const AWS_CLIENT = /^@aws-sdk\/client-[\w-]+\.\w+Client$/;
const BOTO = /^boto3\.(?:session\.)?Session$|^boto3\.(?:client|resource)$/;
const AWS_CREDENTIALS = /^AWS_(?:ACCESS_KEY_ID|SECRET_ACCESS_KEY|SESSION_TOKEN|PROFILE)$/;
const LIBPQ = /^PG(?:HOST|PORT|USER|PASSWORD|DATABASE|SSLMODE)$/;

const OUTSIDE_READERS: readonly OutsideReader[] = [
  runtime("The runtime", /^(?:TZ|LANG|LC_(?:ALL|CTYPE|TIME|NUMERIC|COLLATE)|PATH|TMPDIR|SSL_CERT_(?:FILE|DIR))$/),
  runtime("An HTTP client", /^(?:HTTPS?|NO|ALL)_PROXY$/i),
  runtime("Node.js or one of its libraries", /^NODE_(?:ENV|OPTIONS|PATH|EXTRA_CA_CERTS|TLS_REJECT_\w+)$/, "npm"),
  runtime("Python", /^PYTHON(?:PATH|UNBUFFERED|DONTWRITEBYTECODE|HASHSEED|WARNINGS|IOENCODING|UTF8)$/),
  runtime("Go", /^GO(?:DEBUG|GC|MAXPROCS|MEMLIMIT|TRACEBACK|FLAGS)$/),
  runtime("Rust", /^RUST_(?:BACKTRACE|MIN_STACK)$/),
  runtime("Java", /^(?:JAVA_TOOL_OPTIONS|JDK_JAVA_OPTIONS)$/),
  // https://docs.docker.com/compose/how-tos/environment-variables/envvars/
  runtime("Docker Compose", /^COMPOSE_(?:PROJECT_NAME|FILE|PROFILES|PATH_SEPARATOR|ENV_FILES|PARALLEL_LIMIT|BAKE)$/),
  runtime("Docker Compose", /^COMPOSE_(?:IGNORE|REMOVE)_ORPHANS$/),

  image(
    /^(?:postgres$|postgis\/|pgautoupgrade\/|\w+\/pgvector$|timescale\/)/,
    /^POSTGRES_(?:USER|PASSWORD|DB|INITDB_\w+|HOST_AUTH_METHOD)(?:_FILE)?$|^PGDATA$/,
  ),
  image(/^(?:mysql|mariadb)$/, /^(?:MYSQL|MARIADB)_(?:DATABASE|USER|PASSWORD|(?:ROOT|ALLOW|RANDOM)_\w+)(?:_FILE)?$/),
  image(/^mongo$/, /^MONGO_INITDB_/),
  image(/^rabbitmq$/, /^RABBITMQ_(?:DEFAULT_\w+|ERLANG_COOKIE|NODENAME)$/),
  image(/^minio\/minio$/, /^MINIO_ROOT_/),
  image(/^dpage\/pgadmin4$/, /^PGADMIN_/),
  image(/^clickhouse\/clickhouse-server$/, /^CLICKHOUSE_(?:DB|USER|PASSWORD|DEFAULT_ACCESS_MANAGEMENT)$/),
  image(/^(?:redis|valkey\/valkey|memcached)$/, NO_KEYS),

  command(/^(?:psql|pg_dump|pg_dumpall|pg_restore|pg_isready|createdb|dropdb)$/, LIBPQ),
  command(/^gh$/, /^(?:GH|GITHUB)_TOKEN$/),
  command(/^aws$/, /^AWS_/),

  // next-auth 4.24.
  library("npm", "next-auth", /^NEXTAUTH_(?:SECRET|URL|URL_INTERNAL)$|^AUTH_(?:SECRET|TRUST_HOST)$/),
  // lib/utils/env.js in @auth/core 0.41, which next-auth 5 is built on. A provider's keys have its name in the middle.
  library(
    "npm",
    "next-auth",
    /^AUTH_(?:SECRET_\d|URL|REDIRECT_PROXY_URL|\w+(?<!_CLIENT)_(?:ID|SECRET|ISSUER|KEY))$/,
    "5",
  ),
  // better-auth 1.7.
  library(
    "npm",
    "better-auth",
    /^BETTER_AUTH_(?:SECRETS?|TRUSTED_ORIGINS)$|^(?:(?:NEXT_|NUXT_)?PUBLIC_)?BETTER_AUTH_URL$/,
  ),
  // @clerk/nextjs 7.9.
  library("npm", "@clerk/nextjs", /^CLERK_(?:SECRET|ENCRYPTION)_KEY$/),
  library("npm", "@clerk/nextjs", /^NEXT_PUBLIC_CLERK_(?:PUBLISHABLE_KEY|DOMAIN|PROXY_URL|SIGN_(?:IN|UP)_\w*URL)$/),
  // @upstash/qstash 2.12.
  library("npm", "@upstash/qstash", /^QSTASH_(?:CURRENT|NEXT)_SIGNING_KEY$/),
  // @sveltejs/adapter-node 6.0.
  library(
    "npm",
    "@sveltejs/adapter-node",
    /^(?:HOST|PORT|ORIGIN|BODY_SIZE_LIMIT|(?:ADDRESS|HOST|PORT|PROTOCOL)_HEADER)$/,
  ),
  // `next start` and the standalone server take these from a container's environment.
  library("npm", "next", /^(?:PORT|HOSTNAME|NEXT_TELEMETRY_DISABLED)$/),
  library("npm", "react-scripts", /^(?:PORT|HOST|HTTPS|BROWSER|PUBLIC_URL|GENERATE_SOURCEMAP)$/),
  library("npm", "debug", /^DEBUG$/),
  // Rails.env and Rails::Application in railties, and Active Record's database configurations.
  library("bundler", "rails", /^SECRET_KEY_BASE$|^RAILS_(?:ENV|MASTER_KEY)$|^DATABASE_URL$/),
  // SymfonyRuntime.php.
  library("composer", "symfony/runtime", /^APP_(?:ENV|DEBUG)$/),
  // LoadEnvironmentVariables.php picks the env file by it.
  library("composer", "laravel/framework", /^APP_ENV$/),
  // https://docs.djangoproject.com/en/stable/topics/settings/
  library("python", "django", /^DJANGO_SETTINGS_MODULE$/),
  // https://flask.palletsprojects.com/cli/: each option of `flask run` has a key.
  library("python", "flask", /^FLASK_(?:APP|DEBUG|RUN_\w+)$/),
  library("cargo", "env_logger", /^RUST_LOG$/),
  library("cargo", "tracing-subscriber", /^RUST_LOG$/),
  // Their command lines, and the macros of sqlx.
  library("cargo", "sqlx", /^DATABASE_URL$/),
  library("cargo", "diesel", /^DATABASE_URL$/),

  client("openai", OPENAI, /^OPENAI_API_KEY$/, "apiKey", "api_key", "openAIApiKey", "openai_api_key"),
  client("openai", OPENAI, /^OPENAI_BASE_URL$/, "baseURL", "base_url", "configuration", "openai_api_base"),
  client("anthropic", ANTHROPIC, /^ANTHROPIC_API_KEY$/, "apiKey", "api_key", "anthropicApiKey", "anthropic_api_key"),
  client("groq", /^groq-sdk(?:\.default|\.Groq)?$|groq\.(?:Async|Chat)?Groq$/, /^GROQ_API_KEY$/, "apiKey", "api_key"),
  client("@ai-sdk/openai", /^@ai-sdk\/openai\.(?:openai|createOpenAI)\b/, /^OPENAI_API_KEY$/, "apiKey"),
  client("@ai-sdk/anthropic", /^@ai-sdk\/anthropic\.(?:anthropic|createAnthropic)\b/, /^ANTHROPIC_API_KEY$/, "apiKey"),
  client("@aws-sdk/client-", AWS_CLIENT, AWS_CREDENTIALS, "credentials"),
  client("@aws-sdk/client-", AWS_CLIENT, /^AWS_REGION$/, "region"),
  client("boto3", BOTO, AWS_CREDENTIALS, "aws_access_key_id", "profile_name"),
  client("boto3", BOTO, /^AWS_DEFAULT_REGION$/, "region_name"),
  client("sentry", /^(?:@sentry\/(?:node|nextjs|nestjs|bun)|sentry_sdk)\.init$/, /^SENTRY_DSN$/, "dsn"),
  client("resend", /^resend\.Resend$/, /^RESEND_API_KEY$/, FIRST_ARGUMENT),
  client("@upstash/redis", /^@upstash\/redis\.Redis\.fromEnv$/, /^UPSTASH_REDIS_REST_(?:URL|TOKEN)$/),
  client("pg", /^pg\.(?:default\.)?(?:Pool|Client)$/, /^PGPASSWORD$/, "password", "connectionString"),
  client("pg", /^pg\.(?:default\.)?(?:Pool|Client)$/, /^PG(?:HOST|PORT|USER|DATABASE)$/, "host", "connectionString"),
];

/** Libraries that map every variable to a setting, by names that they derive. */
export const BINDS_ANY_KEY =
  /^(?:dynaconf|nconf|figment|envy|config-rs|django-configurations)$|spf13\/viper|knadh\/koanf|ardanlabs\/conf/;

/** Those of one kind that read the key. */
export function outsideReadersOf<Kind extends OutsideReader["kind"]>(
  kind: Kind,
  key: string,
): (OutsideReader & { kind: Kind })[] {
  return OUTSIDE_READERS.filter(
    (each): each is OutsideReader & { kind: Kind } => each.kind === kind && each.keys.test(key),
  );
}

/** `docker.io/library/postgres:17` gives `postgres`. */
export function imageName(written: string): string {
  return written.replace(/^[^/]*[.:$][^/]*\//, "").replace(/^library\/|[:@].*/g, "");
}

/** Undefined for an image that is not in the table. */
export function imageReads(name: string, key: string): boolean | undefined {
  const known = OUTSIDE_READERS.find((each) => each.kind === "image" && each.names.test(name));
  return known?.keys.test(key);
}

/** Whether a command line starts an image or a command that reads the key. */
export function startsReaderOf(commandLine: string, key: string): boolean {
  const programs = [...outsideReadersOf("image", key), ...outsideReadersOf("command", key)];
  const words = commandLine.split(/[\s"'();|&]+/).map(imageName);
  return programs.some(({ names }) => words.some((word) => names.test(word)));
}
