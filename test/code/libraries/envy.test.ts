import { expect, test } from "vitest";
import { testInvariants } from "../../support/invariants";
import { keysOf, refusedOf, renamedIn } from "../../support/declarations";

const LOAD = "fn main() { envy::from_env::<Config>().unwrap(); }";
const rust = (fields: string, load = LOAD, attribute = "") => ({
  "Cargo.toml": '[package]\nname = "a"\n',
  "src/main.rs": `#[derive(Deserialize)]\n${attribute}struct Config {\n  ${fields}\n}\n${load}\n`,
});
const PREFIXED = 'fn main() { envy::prefixed("APP_").from_env::<Config>(); }';

test.each([
  [rust("db_url: String, r#type: u8"), "DB_URL TYPE"],
  [rust("a: u8", PREFIXED), "APP_A"],
  [rust("a: u8", "fn main() { envy::prefixed(name()).from_env::<Config>(); }"), ""],
  [rust("a: u8", 'fn main() { let c: Config = envy::from_env().expect("x"); }'), "A"],
  [rust("a: u8", "impl Config { fn new() -> Self { envy::from_env::<Self>().unwrap() } }"), "A"],
  [rust("a: u8", "fn main() { dotenvy::from_env::<Config>(); }"), ""],
  [rust('#[serde(rename = "b")] a: u8, #[serde(flatten)] c: C, #[serde(rename(deserialize = "e"))] d: u8'), "B E"],
  [rust("a: u8", LOAD, '#[serde(rename_all = "kebab-case")]\n'), ""],
  [
    {
      "Cargo.toml": '[package]\nname = "a"\n',
      "src/main.rs": `mod config;\nuse crate::config::Config;\n${LOAD}`,
      "src/config.rs": "pub struct Config { pub a: u8 }",
    },
    "A",
  ],
])("%# has the keys", (files, keys) => expect(keysOf(files)).toBe(keys));

test.each([
  ["a: u16", ["1"], ["", "x", "65536"]],
  ["a: bool", ["true"], ["1"]],
  ["a: Option<u8>", ["1"], ["", "x"]],
  ['#[serde(deserialize_with = "size")] a: u64', ["1MB"], []],
])("%s judges values", (field, good, bad) => {
  expect(refusedOf(rust(field), "A", [...good, ...bad])).toEqual(bad);
});

test.each([
  [rust("pub a: u8"), "A", "B", '{\n  #[serde(rename(deserialize = "b"))]\n  pub a: u8'],
  [rust('#[serde(rename = "a")] c: u8'), "A", "B", '#[serde(rename = "b")] c'],
  [rust("a: u8", PREFIXED), "APP_A", "APP_B", 'deserialize = "b"'],
])("%# is renamed", (files, key, newKey, after) => expect(renamedIn(files, key, newKey)).toContain(after));

test("a rename keeps the prefix", () => expect(renamedIn(rust("a: u8", PREFIXED), "APP_A", "B")).toBeUndefined());

testInvariants();
