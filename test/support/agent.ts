import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { onTestFinished } from "vitest";
import { CLI } from "./disk";

/** The SDK's own client, on the built `envsight mcp`. It lasts for one test. */
export async function connectAgent(folder: string) {
  const client = new Client({ name: "test", version: "1" });
  await client.connect(new StdioClientTransport({ command: process.execPath, args: [CLI, "mcp", "--folder", folder] }));
  onTestFinished(() => client.close());
  const call = async (name: string, args = {}) => {
    const { content, isError = false } = await client.callTool({ name, arguments: args });
    const [text, ...caveats] = content.map((each) => each.text);
    return { text, caveats, isError };
  };
  return { client, call, json: async (name: string, args = {}) => JSON.parse((await call(name, args)).text) };
}

/** Calls every tool that the server lists, with each key where it takes one. */
export async function everyAnswer({ client, call }, keys: string[]) {
  const answers = [];
  for (const { name, inputSchema } of (await client.listTools()).tools)
    for (const args of inputSchema.properties.key ? keys.map((key) => ({ key })) : [{}])
      answers.push(await call(name, args));
  if (answers.some(({ text }) => text.includes("internal error"))) throw new Error("A tool failed.");
  return answers;
}
