import { HOLE, type Value } from "../../code/semantics/value";
import { gotenv } from "../../loaders/gotenv";
import { endingIn, itemsOf, text, textsOf } from "../arguments";
import { libraryTool, type Load } from "../library";
import type { Source } from "../survey";

const GOTENV = "github.com/subosito/gotenv";

function viperLoads({ calls }: Source): Load[] {
  const given = (name: string): Value[] => calls(endingIn(name)).flatMap(({ positional }) => positional.slice(0, 1));
  const isEnvType = given("SetConfigType")
    .flatMap(textsOf)
    .some((type) => type === "env" || type === "dotenv");
  const overrides = calls(endingIn("AutomaticEnv")).length === 0;
  const named = given("SetConfigFile").filter(
    (value) => isEnvType || textsOf(value).some((path) => /\.env\b/.test(path)),
  );
  if (named.length > 0) return named.map((path) => ({ how: "calls SetConfigFile", paths: [path], overrides }));
  const [folder = HOLE] = given("AddConfigPath").flatMap(textsOf);
  return (isEnvType ? given("SetConfigName").flatMap(textsOf) : []).map((name) => ({
    how: "calls SetConfigName",
    paths: [text(`${folder}/${name.includes(".env") ? name : `${name}.env`}`)],
    overrides,
  }));
}

export const viper = libraryTool({
  name: "viper",
  docs: {
    link: "https://github.com/spf13/viper#reading-config-files",
    evidence: "`SetConfigFile` with an env file, or `SetConfigName` with the type `env`; or a call of gotenv itself",
    loads: "The file that it is given",
  },
  ecosystem: "go",
  dependencies: [],
  searchWords: ["SetConfigFile", "SetConfigType", GOTENV],
  loadsIn: (source) => [
    ...viperLoads(source),
    ...source
      .calls((callee) => callee === `${GOTENV}.Load`)
      .map(({ positional }) => ({ how: "calls gotenv.Load", paths: positional.flatMap(itemsOf) })),
  ],
  manner: () => ({ loader: gotenv, sees: "own" }),
});
