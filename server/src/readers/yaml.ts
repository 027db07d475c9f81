import { Memo } from "../workspace/files";
import { parseYaml, type Table } from "../workspace/formats";
import type { Survey } from "./survey";

function documents(survey: Survey): Memo<Table> {
  return new Memo((path) => parseYaml(survey.text(path)));
}

/** A YAML file, parsed once for all the tools that ask. */
export function documentAt(survey: Survey, path: string): Table {
  return survey.once(documents).get(path);
}
