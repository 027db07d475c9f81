// TOML as plain data. The library gives the place of an error, but not those of keys.
import { loadToml } from "../workspace/on-demand";
import type { ConfigData } from "./data";

export function parseToml(text: string): ConfigData {
  if (text === "") return { data: {} };
  const { parse, TomlError } = loadToml();
  try {
    return { data: parse(text, { integersAsBigInt: "asNeeded" }) };
  } catch (error) {
    const line = error instanceof TomlError ? error.line : undefined;
    return { data: {}, problem: { reason: "it is not valid TOML", line } };
  }
}
