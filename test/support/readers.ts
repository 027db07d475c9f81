import { Survey } from "../../server/src/readers/survey";
import { projectOf, ROOT } from "./project";

const relative = (path: string) => path.replace(`${ROOT}/`, "");

export function surveyOf(files: Record<string, string>) {
  const paths = Object.keys(files).map((name) => `${ROOT}/${name}`);
  const filesWith = (searchWord) => paths.filter((path) => files[relative(path)].includes(searchWord));
  return new Survey(projectOf(files).files, { root: ROOT, paths, filesWith, factsOf: () => undefined });
}

/** What one tool finds in a fixture project. */
export function readersBy(tool, files: Record<string, string>) {
  return tool.find(surveyOf(files));
}

/** As `loader role: mode=winner>loser mode=...`. */
export function summaryOf({ loader, role, stacks }) {
  const orders = stacks.map(({ mode, files }) => (mode ? `${mode}=` : "") + files.map(relative).join(">"));
  return `${loader?.id ?? "no model"} ${role}: ${orders.join(" ")}`;
}
