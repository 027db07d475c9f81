import { tableAt } from "../../formats/data";
import { parseYaml } from "../../formats/yaml";
import { isObject } from "../../workspace/config";
import { isEnvFile, isTemplate } from "../../workspace/file-names";
import { folderOf, joinPath } from "../../workspace/paths";
import {
  COMMAND_WORDS,
  commandsRunning,
  distinctReaders,
  evidenceOf,
  filesOf,
  flagValues,
  type Command,
} from "../commands";
import type { Reader } from "../reader";
import { expectedIn } from "../stacks";
import type { Survey } from "../survey";
import type { Tool } from "../tool";
import { modeIn } from "../written-paths";

const LIBRARY = "flutter_dotenv";
const FLAG = "--dart-define-from-file";

/** An asset is a path or a table with a `path`. One that ends in a slash stands for the files of that folder. */
function envFilesOf(survey: Survey, folder: string, asset: unknown): string[] {
  const written = isObject(asset) ? asset.path : asset;
  if (typeof written !== "string") return [];
  const path = joinPath(folder, written);
  if (written.endsWith("/")) return expectedIn(survey.files, path).filter((each) => !isTemplate(each));
  return isEnvFile(path) ? [path] : [];
}

/** The library can load only an asset, so the manifest tells the files. */
function assetReaders(survey: Survey, manifest: string): Reader[] {
  if (!survey.text(manifest).includes(LIBRARY)) return [];
  const { data } = survey.parsed(manifest, parseYaml);
  if (!(LIBRARY in tableAt(data, "dependencies"))) return [];
  const folder = folderOf(manifest);
  const files = [tableAt(data, "flutter").assets].flat().flatMap((asset) => envFilesOf(survey, folder, asset));
  if (files.length === 0) return [];
  const reader: Reader = {
    tool: LIBRARY,
    evidence: `${survey.label(manifest)} depends on ${LIBRARY}, and lists it under assets`,
    loader: undefined,
    role: "presumed",
    folder,
    stacks: [...new Set(files)].map((path) => ({ mode: files.length > 1 ? modeIn(path) : undefined, files: [path] })),
    sees: "own",
    winner: "file",
  };
  return [reader];
}

function commandReaders(survey: Survey, command: Command): Reader[] {
  const files = filesOf(survey, command, flagValues(command.words, FLAG).reverse()).filter(isEnvFile);
  if (files.length === 0) return [];
  const reader: Reader = {
    tool: flutter.name,
    evidence: evidenceOf(survey, command, `passes it to ${FLAG}`),
    loader: undefined,
    role: "helper",
    folder: command.folders[0] ?? survey.root,
    stacks: [{ files }],
    sees: "own",
    winner: "file",
  };
  return [reader];
}

export const flutter: Tool = {
  name: "Flutter",
  docs: {
    link: "https://pub.dev/packages/flutter_dotenv",
    evidence:
      "flutter_dotenv in `pubspec.yaml`, or `--dart-define-from-file` in a script or a launch configuration. Their parsers are not modelled",
    loads: "The env files among the `assets`, or those that the flag names",
  },
  searchWords: COMMAND_WORDS,
  find: (survey) => [
    ...survey.filesNamed(/^pubspec\.yaml$/).flatMap((path) => assetReaders(survey, path)),
    ...distinctReaders(commandsRunning(survey, "flutter", "fvm").flatMap((each) => commandReaders(survey, each))),
  ],
};
