// The server for coding agents. It is a bundle of its own, so that nothing else has to load the SDK.
import { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import { StdioServerTransport } from "@modelcontextprotocol/sdk/server/stdio.js";
import type { CallToolResult } from "@modelcontextprotocol/sdk/types.js";
import { string } from "zod";
import { version } from "../../../package.json";
import { explanationText } from "../features/explanation-text";
import { realPathOf } from "../node/confined-host";
import { explain } from "../operations/explain";
import { requireKnownMode } from "../operations/modes";
import { Refusal } from "../operations/refusal";
import { RequestError } from "../operations/request-error";
import { whenDone } from "../query";
import { childOf } from "../workspace/paths";
import { Call } from "./call";
import { listFindings } from "./findings";
import { listKeys } from "./keys";

const INSTRUCTIONS =
  "Use these tools to learn the project's environment variables. Do not open .env files: they hold secrets. " +
  "No answer has a value. Where one has to change, tell the user the key and the file.";

const annotations = { readOnlyHint: true, openWorldHint: false };
const folder = string()
  .optional()
  .describe("A folder in the project, such as a package of a monorepo. Default: the project's root");

const KEYS_TOOL = {
  title: "List environment variables",
  description:
    "Lists the environment variables that a folder's .env files, templates and code have, without their values. " +
    "Each has its type, its documentation, whether it is required, its state in development (set, empty, missing or " +
    "invalid), and its state in each file that sets it. otherFolders lists the folders with env files of their own: call this tool again for those.",
  inputSchema: { folder },
  annotations,
};

const EXPLAIN_TOOL = {
  title: "Explain an environment variable",
  description:
    "Tells where one environment variable is declared, set and read, and which setting wins. For each way to start " +
    "the program, such as a script or a Compose service, it tells whether the variable arrives, or where it is lost " +
    "and what to do. Values are masked.",
  inputSchema: {
    key: string().describe("The variable's name, such as DATABASE_URL"),
    mode: string().optional().describe("Use the env files of this mode, such as production"),
    folder,
  },
  annotations,
};

const FINDINGS_TOOL = {
  title: "Check the env files",
  description:
    "Checks the .env files in and below a folder, and the code and configuration that use them. It reports missing " +
    "and misspelt keys, invalid values, and lines that the program will read differently from how they are meant.",
  inputSchema: { folder },
  annotations,
};

async function explainKey(call: Call, key: string, mode: string | undefined): Promise<string> {
  const { project, label, reportError } = call;
  if (mode !== undefined) requireKnownMode(project, childOf(call.folder, ".env"), mode);
  const result = await whenDone(() => explain(project, { key, folder: call.folder, mode, label, reportError }));
  if (result instanceof Refusal) throw result;
  return explanationText(result);
}

function textsOf(...texts: string[]): CallToolResult["content"] {
  return texts.map((text) => ({ type: "text", text }));
}

async function answer(
  root: string,
  written: string | undefined,
  work: (call: Call) => Promise<string | object>,
): Promise<CallToolResult> {
  try {
    const call = new Call(root, written);
    const { project, envFiles } = call;
    await project.loadParsers([childOf(call.folder, ".env"), ...envFiles]);
    await whenDone(() => envFiles.map((path) => project.codeOf(path)?.schemas));
    const result = await work(call);
    return {
      content: textsOf(typeof result === "string" ? result : JSON.stringify(result), ...(await call.caveats())),
    };
  } catch (error) {
    // The SDK would pass on the message of an unforeseen error, which could quote a file.
    const isForUser = error instanceof RequestError || error instanceof Refusal;
    return { isError: true, content: textsOf(isForUser ? error.message : "Envsight stopped on an internal error.") };
  }
}

/** It serves until standard input closes. */
export async function serve(given: string): Promise<void> {
  const root = realPathOf(given);
  const server = new McpServer({ name: "envsight", version }, { instructions: INSTRUCTIONS });
  server.registerTool("list_keys", KEYS_TOOL, (input) =>
    answer(root, input.folder, (call) => whenDone(() => listKeys(call))),
  );
  server.registerTool("explain", EXPLAIN_TOOL, (input) =>
    answer(root, input.folder, (call) => explainKey(call, input.key, input.mode)),
  );
  server.registerTool("list_findings", FINDINGS_TOOL, (input) => answer(root, input.folder, listFindings));
  await server.connect(new StdioServerTransport());
}
