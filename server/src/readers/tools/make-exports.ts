// Which keys of an included env file reach a program through make's environment.
import { parseMakefile } from "../../formats/make";
import { makeRecipes } from "../commands/recipes";
import { composeFiles } from "../compose/inputs";
import { keysNamedIn } from "../library";
import { namedIn, type KeyFilter } from "../reader";
import type { Survey } from "../survey";

const RUNNER = /^(?:sudo |(?:uv|poetry|pipenv|pdm) run |bundle exec )/;
/** Commands that neither start the project's program nor hand it their environment. */
const BYSTANDERS = [
  /^(?:docker|docker-compose|podman|git|echo|printf|awk|grep|sed|sort|cat|cd|cp|mv|rm|mkdir|touch|find|sleep)(?:\s|$)/,
  /^(?:ruff|black|isort|flake8|pybabel|pre-commit|rubocop|gofmt|gofumpt|golangci-lint|swag|sqlc)(?:\s|$)/,
  /^(?:(?:uv|poetry|pip|bundle) (?:sync|lock|install)|go (?:build|fmt|vet|mod|install)|cargo (?:fmt|clippy))\b/,
];

function mayStartProgram(recipe: string): boolean {
  if (/\$\(|`/.test(recipe)) return true;
  return recipe
    .replace(/'[^']*'|"[^"]*"/g, "''")
    .split(/[;&|\n]/)
    .map((command) => command.trim().replace(RUNNER, ""))
    .some((command) => command !== "" && !BYSTANDERS.some((each) => each.test(command)));
}

/** Nothing if any key may. */
export function exportedBy(survey: Survey, makefile: string): KeyFilter | undefined {
  const parsed = survey.parsed(makefile, parseMakefile);
  const name = survey.label(makefile);
  if (!parsed.exportsAll) {
    // A key that is only pasted into a recipe goes through the shell, which takes its quotes off.
    const exported = parsed.exported.map((each) => each.name);
    return { ...namedIn(name, new Set(exported)), description: `the keys that ${name} exports` };
  }
  const recipes = makeRecipes(parsed);
  if (recipes.length === 0 || recipes.some((recipe) => mayStartProgram(recipe.text))) return undefined;
  // Compose prefers its environment to `.env`, but passes on only the keys that its files name.
  const texts = [makefile, ...composeFiles(survey)].map((path) => survey.text(path));
  const named = keysNamedIn(texts.join("\n"));
  return { ...namedIn(name, named), description: `the keys that ${name} or a Compose file names` };
}
