import { TOOLS } from "../../server/src/readers/tools";

export function readerTable() {
  const rows = TOOLS.map(({ name, docs }) => [`[${name}](${docs.link})`, docs.evidence, docs.loads]);
  return [["Tool", "Evidence", "Loads, the winner first"], ["---", "---", "---"], ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`)
    .join("\n");
}
