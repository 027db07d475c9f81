import { python } from "../../loaders/python";
import { itemsOf } from "../arguments";
import { libraryTool } from "../library";

export const pydanticSettings = libraryTool({
  name: "pydantic-settings",
  docs: {
    link: "https://docs.pydantic.dev/latest/concepts/pydantic_settings/#dotenv-env-support",
    evidence: "`env_file` in the settings' configuration; else the dependency",
    loads: "The files in `env_file`, of which the last wins",
  },
  ecosystem: "python",
  dependencies: ["pydantic-settings"],
  searchWords: ["BaseSettings", "SettingsConfigDict", "_env_file"],
  loadsIn: ({ options }) =>
    [...options("env_file"), ...options("_env_file")]
      .map((value) => ({ how: "sets env_file", paths: itemsOf(value).reverse() }))
      .filter(({ paths }) => paths.length > 0),
  manner: () => ({ loader: python, sees: "own", keepsValuesToItself: true }),
});
