// Reads and writes a file that a command makes for the project, such as a baseline.
import fs from "node:fs";
import { nodeHost, toPath } from "../node/host";
import { BOM } from "../syntax/characters";
import { isEnvFile } from "../workspace/file-names";
import { UsageError } from "./arguments";
import { createFile, rewriteFile } from "./write-file";

const MOST_BYTES = 50_000_000;
/** The umask narrows it. */
const FOR_EVERYONE = 0o666;

export interface GeneratedFile {
  /** Without a BOM. Absent if the file does not exist. */
  readonly text: string | undefined;
  readonly write: (text: string) => void;
}

export function openGenerated(name: string): GeneratedFile {
  const path = toPath(name);
  if (isEnvFile(path)) throw new UsageError(`${name} is the name of an env file. Name another file.`);
  const bytes = fs.existsSync(path) ? nodeHost().read(path, MOST_BYTES) : undefined;
  if (bytes && "reason" in bytes) throw new UsageError(`cannot read ${name}: ${bytes.reason}.`);
  const whole = bytes && Buffer.from(bytes).toString();
  if (bytes && !Buffer.from(whole ?? "").equals(bytes)) throw new UsageError(`cannot read ${name}: it is not UTF-8.`);
  const start = whole?.startsWith(BOM) ? BOM : "";
  const write = (text: string): void => {
    const failure = bytes ? rewriteFile(path, bytes, start + text) : createFile(path, text, FOR_EVERYONE);
    const damage = failure?.backup === undefined ? "" : ` It may be damaged, and its old text is in ${failure.backup}.`;
    if (failure) throw new UsageError(`cannot write ${name}: ${failure.reason}.${damage}`);
  };
  return { text: whole?.slice(start.length), write };
}
