// The code that may put keys into the environment. It errs towards yes, since all that follows it counts as served.
import { lastPart } from "../semantics/names";
import { LOCAL } from "../semantics/value";

/** Packages that load `.env` for the whole process as soon as they are imported, or that import one which does. */
const LOAD_ON_IMPORT: ReadonlySet<string> = new Set([
  ...["@prisma/client", "probot", "payload", "@tigrisdata/storage"],
  ...["litellm", "crewai", "crewai_tools", "crawl4ai", "dspy", "browser_use", "chainlit", "gpt_researcher"],
]);
/** Importing these loads nothing: a call must follow. */
const WAIT_FOR_CALL: ReadonlySet<string> = new Set([
  ...["dotenv", "dotenv-expand", "dotenv-flow", "dotenv-safe", "@dotenvx/dotenvx"],
  ...["envalid", "env-var", "@t3-oss/env-core", "environ", "environs"],
]);

const LOADING_FUNCTION = /load.*env|env.*load|read_?env/i;
const OTHER_LOADERS = /(?:^|\.)ConfigModule\.forRoot$/;
/** These run a module whose name is not written. */
const COMPUTED_IMPORTS: ReadonlySet<string> = new Set([
  ...["require", "import", "eval", "exec", "__import__", "importlib.import_module", "django.setup"],
  ...["django.core.management.execute_from_command_line", "django.core.wsgi.get_wsgi_application"],
  ...["django.core.asgi.get_asgi_application"],
]);
const CHANGES_ENVIRONMENT = /(?:^|\.)environ\.update$/;

/** For an import that leads to no file of the project. */
export function importMayLoad(module: string): boolean {
  // A file that is missing is generated, as Prisma's client is.
  if (module.startsWith(".") || /^[@~#]\//.test(module)) return true;
  if (WAIT_FOR_CALL.has(module)) return false;
  const [first = "", second] = module.split(/[./]/);
  return /env/i.test(module) || LOAD_ON_IMPORT.has(first.startsWith("@") ? `${first}/${second}` : first);
}

/** By the dotted name of a callee that is no function of the project. */
export function callMayLoad(callee: string): boolean {
  if (COMPUTED_IMPORTS.has(callee) || CHANGES_ENVIRONMENT.test(callee)) return true;
  if (callee.startsWith(LOCAL) || lastPart(callee) === "find_dotenv") return false;
  return /dotenv/i.test(callee) || LOADING_FUNCTION.test(lastPart(callee)) || OTHER_LOADERS.test(callee);
}
