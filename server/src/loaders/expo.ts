import { dotenv } from "./dotenv";
import { cutAtNul } from "./evaluation";
import { isRefusedByExpo } from "./expo-refused-keys";
import { expandInPlace, handOver } from "./in-place";
import { LoadError, type Chunk, type Loader, type Lookup, type Reading } from "./loader";
import { node } from "./node";
import { overProcessEnv, singlePass } from "./single-pass";

const IGNORED_KEY = "BABEL_ENV";
const REFUSED = new LoadError("rejects", "an env file may not set this key, since it can change how tools run");

/** Node's parser, but Expo trims the keys, which takes off a BOM. */
function scan(text: string, start: number, isFirst: boolean): Chunk {
  const found = node.scan(text, start, isFirst);
  const [assignment] = found.assignments;
  if (!assignment || assignment.key === assignment.key.trim()) return found;
  const { key, keyStart } = assignment;
  const trimmedStart = keyStart + found.text.slice(keyStart, assignment.valueStart).search(/\S|$/);
  return { ...found, assignments: [{ ...assignment, key: key.trim(), keyStart: trimmedStart }] };
}

/** A key that every object inherits looks as if the environment had set it. */
function received(key: string, value: string): string | undefined {
  return key === "" || key in Object.prototype ? undefined : cutAtNul(value);
}

const expandValue = overProcessEnv(singlePass("same-key-is-unset"));

function evaluate(chunks: readonly Chunk[], environment: Lookup): Reading {
  const run = expandInPlace(chunks, environment, "sorted", expandValue);
  for (const chunk of chunks) {
    if (chunk.assignments.some(({ key }) => isRefusedByExpo(key, environment))) run.failures.set(chunk, REFUSED);
  }
  return handOver(run, chunks, (key, value) => (key.toUpperCase() === IGNORED_KEY ? undefined : received(key, value)));
}

/** It takes every key. */
function evaluate55(chunks: readonly Chunk[], environment: Lookup): Reading {
  return handOver(expandInPlace(chunks, environment, "sorted", expandValue), chunks, received);
}

/** An empty value leaves its key unset. */
function evaluate54(chunks: readonly Chunk[], environment: Lookup): Reading {
  const run = expandInPlace(chunks, environment, "file", singlePass("same-text-is-unset"));
  return handOver(run, chunks, (key, value) => (value === "" ? undefined : received(key, value)));
}

export const expo: Loader = {
  ...node,
  id: "expo",
  name: "Expo",
  version: "@expo/env 2.7",
  scan,
  evaluate,
  references: "all",
  readOnlyKeys: [IGNORED_KEY],
};

export const expo55: Loader = {
  ...expo,
  id: "expo@55",
  name: "Expo",
  version: "@expo/env 2.1 (Expo SDK 55)",
  evaluate: evaluate55,
  readOnlyKeys: [],
};

export const expo54: Loader = {
  ...dotenv,
  id: "expo@54",
  name: "Expo",
  version: "@expo/env 2.0 (Expo SDK 54)",
  evaluate: evaluate54,
  references: "all",
};
