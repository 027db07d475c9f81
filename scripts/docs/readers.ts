import { TOOLS } from "../../server/src/readers/tools";

export function readerTable() {
  const rows = TOOLS.map(({ name, docs }) => [`[${name}](${docs.link})`, docs.evidence, docs.loads]);
  return [["Tool", "Recognised by", "Files that it loads"], ["---", "---", "---"], ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`)
    .join("\n");
}
