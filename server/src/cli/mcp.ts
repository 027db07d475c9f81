import { createRequire } from "node:module";
import { EXIT, folderNamed, parse, UsageError } from "./arguments";

interface McpBundle {
  readonly serve: (folder: string) => Promise<void>;
}

export async function mcp(args: string[]): Promise<number> {
  const { values: flags, positionals } = parse(args, { folder: { type: "string" } });
  if (positionals.length > 0) throw new UsageError("mcp takes a folder after --folder.");
  const folder = folderNamed(flags.folder);
  await (createRequire(__filename)("./mcp.js") as McpBundle).serve(folder);
  return EXIT.ok;
}
