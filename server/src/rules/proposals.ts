// Fixes that several rules offer.
import { keyLabel } from "../analysis/gate";
import type { Line } from "../analysis/line";
import type { Proposal } from "../analysis/verification";
import type { Edit } from "../syntax/edits";
import { keySpan } from "../syntax/statements";
import { say, type Shown } from "../values/shown";

export function commentingOut(line: Line): Edit {
  const { text, start, end } = line.statement;
  return line.replace({ start, end }, `# ${text.slice(start, end).replace(/\r\n?|\n/g, "$&# ")}`);
}

export function commentOut(line: Line): Proposal {
  return { title: say`Comment the line out`, edits: [commentingOut(line)], changes: [line.key], isAlternative: true };
}

/** Nothing if the file has the new key already. */
export function renameKey(line: Line, key: string, title: Shown = say`Change the key to ${keyLabel(key)}`): Proposal[] {
  if (!line.setting || line.file.document.keys.last.has(key)) return [];
  return [{ title, edits: [line.replace(keySpan(line.setting), key)], changes: [line.key, key] }];
}
