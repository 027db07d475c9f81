// The scripts of a package.json that start the program.
import { parseJson } from "../../formats/json";
import { entriesOf, nodeAt } from "../../formats/nodes";
import { inTurns, query, QueryMap } from "../../query";
import { folderOf } from "../../workspace/paths";
import { commandsOf, startsProgram } from "../commands";
import { turboArguments } from "../turbo/runs";
import { isForServer, startSteps } from "./start";
import type { Way, WayInputs } from "./way";

function waysIn(inputs: WayInputs, manifest: string): Way[] {
  const { survey } = inputs;
  const folder = folderOf(manifest);
  const inManifest = commandsOf(survey).filter(({ source }) => source === manifest);
  const scripts = entriesOf(nodeAt(survey.parsed(manifest, parseJson).documents[0], "scripts"));
  return [...scripts].flatMap(([script, { key }]) => {
    const commands = inManifest.filter((command) => command.script === script);
    // Turborepo starts the programs of other packages, on ways of their own.
    if (!commands.some(startsProgram) || commands.some(turboArguments)) return [];
    const start = { path: manifest, start: key.start, end: key.end };
    const command = script === "start" ? "npm start" : `npm run ${script}`;
    const name = folder === survey.root ? command : `${command} in ${survey.label(folder)}`;
    return {
      name,
      start,
      program: { folder },
      expectsKeys: isForServer(inputs, commands),
      steps: startSteps(inputs, { folder, place: start, commands }),
    };
  });
}

const waysByManifest = query((inputs: WayInputs) => new QueryMap((manifest) => waysIn(inputs, manifest)));

export function packageScriptWays(inputs: WayInputs): Way[] {
  return inTurns(waysByManifest(inputs), inputs.survey.filesNamed(/^package\.json$/)).flat();
}
