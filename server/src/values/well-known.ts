export interface WellKnownKey {
  readonly documentation: string;
  readonly values: readonly string[];
}

export const LOG_LEVELS: readonly string[] = ["trace", "debug", "info", "warn", "error", "fatal"];
const BOOLEANS = ["true", "false"];

const TABLE: readonly (readonly [key: string, documentation: string, values?: readonly string[]])[] = [
  [
    "NODE_ENV",
    "The mode that Node.js libraries run in; production turns off development checks.",
    ["development", "production", "test"],
  ],
  ["NODE_OPTIONS", "Flags for every Node.js process. It must be set before Node starts."],
  ["NODE_EXTRA_CA_CERTS", "A PEM file of more certificate authorities for Node.js to trust."],
  ["NODE_TLS_REJECT_UNAUTHORIZED", "0 turns off certificate checks in Node.js. Never in production.", ["1", "0"]],
  ["PORT", "The TCP port that the server listens on."],
  [
    "HOST",
    "The address that the server binds to; 0.0.0.0 means every interface.",
    ["localhost", "127.0.0.1", "0.0.0.0"],
  ],
  ["TZ", "The time zone of the process, as an IANA name.", ["UTC"]],
  ["LANG", "The locale for messages, sorting and character encoding.", ["C.UTF-8", "en_US.UTF-8"]],
  ["DEBUG", "Turns on debug output. Some libraries take a list of namespaces.", BOOLEANS],
  ["LOG_LEVEL", "The least severe kind of message that is logged.", LOG_LEVELS],
  ["CI", "Tells tools that they run unattended.", BOOLEANS],
  ["NO_COLOR", "Any value asks command-line tools for output without colours."],
  ["HTTP_PROXY", "The proxy for plain HTTP requests."],
  ["HTTPS_PROXY", "The proxy for HTTPS requests."],
  ["NO_PROXY", "Hosts to reach without the proxy, separated by commas."],
  ["DATABASE_URL", "The connection URL of the main database. Percent-encode its password."],
  ["REDIS_URL", "The connection URL of Redis."],
  ["REDIS_HOST", "The host name of the Redis server."],
  ["REDIS_PORT", "The port of the Redis server.", ["6379"]],
  ["MONGODB_URI", "The connection URL of MongoDB."],
  ["DB_CONNECTION", "The database driver that Laravel uses.", ["sqlite", "mysql", "mariadb", "pgsql", "sqlsrv"]],
  ["DB_HOST", "The host name of the database server."],
  ["DB_PORT", "The port of the database server.", ["5432", "3306"]],
  ["DB_DATABASE", "The name of the database."],
  ["DB_USERNAME", "The user to connect to the database as."],
  ["DB_PASSWORD", "The password of the database user."],
  ["POSTGRES_USER", "The superuser that the PostgreSQL image creates on its first start."],
  ["POSTGRES_PASSWORD", "The password of that superuser in the PostgreSQL image."],
  ["POSTGRES_DB", "The database that the PostgreSQL image creates on its first start."],
  ["PGHOST", "The server that psql and libpq connect to."],
  ["PGPASSWORD", "The password that psql and libpq send."],
  ["MYSQL_ROOT_PASSWORD", "The root password that the MySQL image sets on its first start."],
  ["MYSQL_DATABASE", "The database that the MySQL image creates on its first start."],
  [
    "APP_ENV",
    "The environment that a Laravel or Symfony application runs in.",
    ["local", "dev", "testing", "staging", "production", "prod"],
  ],
  ["APP_DEBUG", "Shows detailed error pages. Never in production.", BOOLEANS],
  ["APP_KEY", "Laravel's encryption key. Changing it ends sessions and locks encrypted data."],
  ["APP_NAME", "The name that the application shows to its users."],
  ["APP_URL", "The public address of the application, for links made outside a request."],
  ["RAILS_ENV", "The environment that Rails runs in.", ["development", "test", "production"]],
  ["RAILS_MASTER_KEY", "Decrypts the credentials file of a Rails application."],
  ["SECRET_KEY_BASE", "The root secret from which Rails and Phoenix derive cookie keys."],
  ["SECRET_KEY", "The secret that Django and Flask sign sessions with."],
  ["DJANGO_SETTINGS_MODULE", "The Python module that holds Django's settings."],
  ["FLASK_APP", "The module in which the flask command finds the application."],
  ["FLASK_DEBUG", "1 turns on Flask's debugger and reloader.", ["1", "0"]],
  ["PYTHONPATH", "More folders for Python to import from. It must be set before Python starts."],
  ["PYTHONUNBUFFERED", "Any value makes Python write its output at once.", ["1"]],
  ["RUST_LOG", "The log filter of env_logger and tracing.", ["trace", "debug", "info", "warn", "error"]],
  ["GIN_MODE", "The mode of the Gin web framework.", ["debug", "release", "test"]],
  ["ASPNETCORE_ENVIRONMENT", "The environment that ASP.NET Core runs in.", ["Development", "Staging", "Production"]],
  ["COMPOSE_PROJECT_NAME", "The prefix of the containers, networks and volumes that Compose creates."],
  ["COMPOSE_FILE", "The Compose files to use, separated as in PATH."],
  ["COMPOSE_PROFILES", "The Compose profiles to enable, separated by commas."],
  ["NEXT_TELEMETRY_DISABLED", "1 stops Next.js from sending usage data.", ["1"]],
  ["NEXTAUTH_URL", "The public address that NextAuth.js builds its callbacks from."],
  ["AUTH_SECRET", "The secret that Auth.js encrypts sessions with."],
  ["JWT_SECRET", "The secret that signs JSON Web Tokens."],
  ["AWS_ACCESS_KEY_ID", "Names the AWS access key in use."],
  ["AWS_SECRET_ACCESS_KEY", "The secret half of the AWS access key."],
  ["AWS_REGION", "The AWS region that requests go to."],
  ["GOOGLE_APPLICATION_CREDENTIALS", "The path of a Google Cloud credentials file."],
  ["OPENAI_API_KEY", "The secret key that OpenAI's SDKs send."],
  ["ANTHROPIC_API_KEY", "The secret key that Anthropic's SDKs send."],
  ["STRIPE_SECRET_KEY", "Stripe's server-side key. It must never reach a browser."],
  ["GITHUB_TOKEN", "A token for GitHub's API and command line."],
  ["SENTRY_DSN", "Tells Sentry's SDK where to send errors."],
  ["SMTP_HOST", "The mail server that outgoing mail goes through."],
  ["SMTP_PORT", "The port of the mail server.", ["587", "465", "25"]],
];

export const WELL_KNOWN_KEYS: ReadonlyMap<string, WellKnownKey> = new Map(
  TABLE.map(([key, documentation, values = []]) => [key, { documentation, values }]),
);

const TOOL_PREFIX =
  /^(?:NODE|NPM|YARN|BUN|DENO|NEXT(?!_PUBLIC)|NEXTAUTH|AUTH|CLERK|NEXT_PUBLIC_CLERK|NUXT|NITRO|EXPO(?!_PUBLIC)|TURBO|VERCEL|PRISMA|DOTENV|COMPOSE|DOCKER|BUILDKIT|AWS|AZURE|GOOGLE_CLOUD|CLOUDFLARE|SENTRY|OTEL|DD|NEW_RELIC|LANGCHAIN|LANGSMITH|OPENAI|HF|POSTGRES|MYSQL|MARIADB|MONGO_INITDB|RABBITMQ|MINIO|KC|GF|RAILS|RACK|BUNDLE|DJANGO|FLASK|CELERY|UVICORN|GUNICORN|PIP|UV|PHP|XDEBUG|COMPOSER|SYMFONY|RUST|CARGO|ROCKET|SPRING|JAVA|ASPNETCORE|DOTNET|TF|GIT|LC|SSL_CERT|PLAYWRIGHT|PUPPETEER|CYPRESS)_/;
const TOOL_KEY =
  /^(?:PG[A-Z]+|PYTHON[A-Z]+|GO(?:OS|ARCH|PATH|FLAGS|PROXY|DEBUG|MAXPROCS)|BROWSER|HTTPS|PUBLIC_URL|GENERATE_SOURCEMAP|WEB_CONCURRENCY|P[UG]ID|APP_SECRET)$/;

/** Set by the operating system or the shell, so a reference to one needs no definition. */
export const SYSTEM_VARIABLE =
  /^(?:HOME|PWD|PATH|USER|USERNAME|USERPROFILE|HOSTNAME|SHELL|TMPDIR|TEMP|UID|GID|XDG_\w+)$/;

const PLATFORM_KEYS = [
  // Windows and the shell
  String.raw`APPDATA|LOCALAPPDATA|COMSPEC|SYSTEMROOT|WINDIR|PROGRAM(?:DATA|FILES)|COMPUTERNAME|LOGNAME|LANG|TERM|TMP`,
  // Build tools and frameworks
  String.raw`npm_\w+|INIT_CWD|CARGO(?:_\w+)?|OUT_DIR|TARGET|PROFILE|VIRTUAL_ENV|CONDA_PREFIX|(?:RAILS|RACK)_ENV`,
  // CI
  String.raw`CI(?:_\w+)?|RUNNER_\w+|GITHUB_(?:ACT\w+|ENV|EVENT_\w+|OUTPUT|(?:\w+_)?REF\w*|REPOSITORY\w*|RUN_\w+|SHA|WORK\w+)`,
  // Hosting
  String.raw`PORT|DYNO|K_(?:SERVICE|REVISION)|(?:NEXT_PUBLIC_)?VERCEL(?:_ENV|_\w*URL|_GIT_\w+|_REGION)?|NETLIFY|RENDER`,
  String.raw`(?:AWS_LAMBDA|LAMBDA_TASK|CF_PAGES|FLY|HEROKU|KUBERNETES|RAILWAY|RENDER_(?:EXTERNAL|GIT|SERVICE))_\w+`,
];

/** Set by what starts the program, so a template need not have it. */
export const PLATFORM_VARIABLE = new RegExp(`^(?:${PLATFORM_KEYS.join("|")})$`);

/** Whether a framework or tool reads the key itself, so that the project's code need not name it. */
export function isReadByTools(key: string): boolean {
  const patterns = [TOOL_PREFIX, TOOL_KEY, SYSTEM_VARIABLE];
  return WELL_KNOWN_KEYS.has(key) || patterns.some((pattern) => pattern.test(key));
}
