import { expect, test } from "vitest";
import { testInvariants } from "../../support/invariants";
import { declarationOf, keysOf, refusedOf, renamedIn } from "../../support/declarations";

const rust = (code: string, version = "4.5") => ({
  "Cargo.toml": `[package]\nname = "a"\n[dependencies]\nclap = { version = "${version}", features = ["env"] }\n`,
  "src/main.rs": `use clap::{Arg, Parser, ValueEnum};
#[derive(Clone, ValueEnum)]
enum Mode { VeryFast, #[value(name = "lazy", alias = "idle")] Slow, #[value(skip)] Hidden }
${code}
`,
});
const field = (options: string, type: string, version?: string) =>
  rust(`#[derive(Parser)]\nstruct Args {\n  /// What it is.\n  #[clap(long, ${options})]\n  a: ${type},\n}`, version);

test.each([
  [field("env", "u16"), ["+1", "65535"], ["", "65536", "-1", "1_0"]],
  [field("env", "Option<f32>"), ["1e3"], ["x"]],
  [field("env", "bool"), ["true"], ["1", "TRUE"]],
  [field("env", "bool", "3.2"), ["1", "maybe"], []],
  [field("env, action = clap::ArgAction::Set", "bool", "3.2"), ["true"], ["maybe"]],
  [field("env", "Mode"), ["very-fast", "lazy", "idle"], ["slow", "hidden", "LAZY"]],
  [field("env, ignore_case = true", "Mode"), ["LAZY"], ["slow"]],
  [field("env, value_parser = parse_size", "u64"), ["1MB"], []],
  [field('env, value_parser = ["x", "y"]', "String"), ["x"], ["z"]],
  [field("env", "std::net::IpAddr"), ["::1", "0.0.0.0"], ["localhost"]],
  [rust('fn f() { Arg::new("a").env("A").value_parser(clap::value_parser!(u8)); }'), ["1"], ["256"]],
])("%# judges values", (files, good, bad) => {
  expect(refusedOf(files, "A", [...good, ...bad])).toEqual(bad);
});

test.each([
  [rust('enum Command { Serve { #[arg(env = "A")] a: u8, #[arg(long)] b: u8 } }'), "A"],
  [rust('const KEY: &str = "A";\nstruct Args { #[arg(env = KEY)] b: u8, #[arg(env)] max_size: u8 }'), "A MAX_SIZE"],
  [rust('#[command(rename_all_env = "lower")]\nstruct Args { #[arg(env)] a: u8 }'), ""],
  [rust('fn f() { std::process::Command::new("a").env("A", "1"); }'), ""],
])("keys of %#", (files, keys) => {
  expect(keysOf(files)).toBe(keys);
});

test("describes and renames an argument", () => {
  expect(declarationOf(field("env, default_value_t = 8", "u8"), "A")).toMatchObject({
    type: "integer",
    limits: ["at least 0", "at most 255"],
    fallback: "8",
    documentation: "What it is.",
    property: ["a"],
  });
  expect(renamedIn(field("env", "u8"), "A", "B")).toContain('#[clap(long, env = "B")]');
  expect(renamedIn(field('env = "A"', "u8"), "A", "B")).toContain('#[clap(long, env = "B")]');
});

testInvariants();
