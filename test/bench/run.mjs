// Measures Envsight beside its peers in one run. `npm run bench -- FOLDER` measures that project too.
// The variable MEASURES selects some, as in `MEASURES=start,check npm run bench`.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import dotenv from "dotenv";
import { build } from "esbuild";
import { importSource, root } from "../../scripts/import-source.mjs";
import { mostUsedKey } from "./most-used-key.mjs";
import {
  BUNDLED_PROJECT,
  environments,
  envText,
  forwardChain,
  monorepo,
  SETUPS,
  sourceText,
  viteLayers,
  workspace,
  write,
} from "./samples.mjs";
import { Editing, PLACES } from "./server.mjs";

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "envsight-bench-"));
const server = path.join(root, "dist/server.js");
const floor = path.join(scratch, "floor.cjs");
await build({
  entryPoints: [path.join(import.meta.dirname, "floor-server.mjs")],
  outfile: floor,
  bundle: true,
  minify: true,
  platform: "node",
});

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const figure = (value) => Number(value.toPrecision(3));

function row(measure, ours, peer, unit, target) {
  const ratio = target?.faster ? peer / ours : ours / peer;
  const holds = target?.faster ? ratio >= target.faster : ratio <= target?.most;
  const verdict = target
    ? `${target.faster ? `at least ${target.faster}` : `at most ${target.most}`}: ${holds ? "met" : "MISSED"}`
    : "";
  console.log(
    `| ${measure} | ${figure(ours)} ${unit} | ${figure(peer)} ${unit} | ${figure(ratio)} x${target?.faster ? " faster" : ""} | ${verdict} |`,
  );
}

/** The medians of several measurements, taken by turns so that all meet the same noise. */
async function byTurns(rounds, ...measurements) {
  const samples = measurements.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, measure] of measurements.entries()) samples[index].push(await measure(round));
  }
  return samples.map(median);
}

function timed(run) {
  return (round) => {
    const started = performance.now();
    run(round);
    return performance.now() - started;
  };
}

function project(lines, setup) {
  return write(fs.mkdtempSync(path.join(scratch, "project-")), setup.files(lines));
}

async function startUp(setup) {
  const folder = project(1000, setup);
  const start = (script) => async () => {
    const editing = await Editing.open(script, folder);
    await editing.client.stop();
    if (script !== floor && editing.findings.length === 0) throw new Error("The first diagnostics were empty.");
    return editing.startUp;
  };
  const times = await byTurns(61, start(server), start(floor));
  row(`Start to first diagnostics, 1,000 lines${setup.label}`, ...times, "ms", { most: 2 });
}

/** The server, once it has read the project, and the floor. */
async function openBoth(folder, setup) {
  const both = [await Editing.withMemoryProbe(server, folder), await Editing.withMemoryProbe(floor, folder)];
  if (both[0].findings.length === 0) throw new Error("The sample's faults were not found, so nothing was measured.");
  if (setup.awaitedRule) await both[0].settle(setup.awaitedRule);
  return both;
}

function typing(both, lines, place) {
  return byTurns(300, ...both.map((editing) => (round) => editing.keystroke(round, lines, place)));
}

async function keystrokes(lines, setup) {
  const both = await openBoth(project(lines, setup), setup);
  const isLoaderKnown = setup !== SETUPS.unknown;
  const size = `${lines.toLocaleString("en")} lines${setup.label}`;
  for (const where of isLoaderKnown ? ["value", "key"] : ["value"]) {
    const times = await typing(both, lines, PLACES[where]);
    row(`Keystroke in a ${where}, ${size}`, ...times, "ms", isLoaderKnown ? { most: 4 } : undefined);
  }
  const [ours, theirs] = await Promise.all(both.map((editing) => editing.memory()));
  if (lines === 10_000 && isLoaderKnown) row(`Peak memory, ${size}`, ours.peak, theirs.peak, "MB", { most: 1.75 });
  await Promise.all(both.map((editing) => editing.client.stop()));
}

async function sourceKeystrokes() {
  const folder = write(project(1000, SETUPS.schema), { "src/handlers.ts": sourceText(2000) });
  const both = await openBoth(folder, SETUPS.schema);
  for (const editing of both) await editing.switchTo(path.join(folder, "src/handlers.ts"), "typescript");
  for (const [where, place] of Object.entries({ "far from a read": PLACES.code, "on a read": PLACES.read }))
    row(`Keystroke in a 2,000-line source file, ${where}`, ...(await typing(both, 2000, place)), "ms", { most: 4 });
  await Promise.all(both.map((editing) => editing.client.stop()));
}

/** Each round has a new server, so that no answer is remembered. */
async function references(folder) {
  const { file, line, key } = mostUsedKey(folder);
  const peaks = [];
  let count = 0;
  const ask = async () => {
    const editing = await Editing.withMemoryProbe(server, folder, file);
    const textDocument = { uri: editing.uri };
    await editing.untilIdle();
    const started = performance.now();
    const params = { textDocument, position: { line, character: 1 }, context: { includeDeclaration: true } };
    count = (await editing.client.request("textDocument/references", params)).length;
    const time = performance.now() - started;
    peaks.push((await editing.memory()).peak);
    await editing.client.stop();
    return time;
  };
  const times = await byTurns(3, ask, command("dist/cli.js", folder, "check"));
  row(`The ${count} references of ${key} in ${path.basename(folder)}, against one check`, ...times, "ms", { most: 2 });
  const idle = await Editing.withMemoryProbe(floor, folder, file);
  row("Peak memory after that", median(peaks), (await idle.memory()).peak, "MB", { most: 3 });
  await idle.client.stop();
}

async function parsing() {
  const { parse } = await importSource("test/bench/parser.ts");
  const [text, tenfold] = [envText(10_000), envText(100_000)];
  const [full, peer] = await byTurns(
    60,
    timed(() => parse(text)),
    timed(() => dotenv.parse(text)),
  );
  row("Full parse, 10,000 lines, against dotenv.parse", full, peer, "ms", { most: 1 });
  let source = parse(text);
  const type = (round) => {
    const at = (round * 7919) % text.length;
    source = source.edit({ start: at, end: at, text: "x" });
  };
  row("Incremental parse, against the full parse", ...(await byTurns(2000, timed(type))), full, "ms", { faster: 50 });
  row(
    "Full parse, 100,000 lines against 10,000",
    ...(await byTurns(
      9,
      timed(() => parse(tenfold)),
    )),
    full,
    "ms",
  );
}

function command(script, cwd, ...args) {
  return timed(() => {
    const { status, stderr } = spawnSync(process.execPath, [path.join(root, script), ...args], {
      cwd,
      encoding: "utf8",
      maxBuffer: 1e9,
    });
    if (status !== 0 && status !== 1) throw new Error(`${script} failed: ${stderr}`);
  });
}

async function checking(name, folder) {
  const { bin } = JSON.parse(fs.readFileSync(path.join(root, "node_modules/dotenv-diff/package.json"), "utf8"));
  const peer = command(path.join("node_modules/dotenv-diff", bin["dotenv-diff"]), folder, "--ci");
  row(
    `envsight check on ${name}, against dotenv-diff`,
    ...(await byTurns(5, command("dist/cli.js", folder, "check"), peer)),
    "ms",
    { faster: 2 },
  );
}

async function scaling() {
  const [large, small] = await byTurns(
    3,
    ...[100_000, 10_000].map((lines) => command("dist/cli.js", project(lines, SETUPS.schema), "check")),
  );
  row("envsight check, 100,000 lines against 10,000", large, small, "ms");
}

/** The bundle holds the project's schema, dotenv and zod. */
async function committedBundle() {
  const [without, bundled] = [fresh(BUNDLED_PROJECT), fresh(BUNDLED_PROJECT)];
  const outfile = path.join(bundled, "dist/index.js");
  const nodePaths = [path.join(root, "node_modules")];
  await build({ entryPoints: [path.join(bundled, "src/env.js")], outfile, nodePaths, bundle: true, platform: "node" });
  const kilobytes = Math.round(fs.statSync(outfile).size / 1000);
  row(
    `envsight check with a committed ${kilobytes} KB bundle, against without`,
    ...(await byTurns(9, command("dist/cli.js", bundled, "check"), command("dist/cli.js", without, "check"))),
    "ms",
    { most: 1.5 },
  );
}

/** Ten times the input may cost about ten times the time. */
const TENFOLD = { most: 12 };
const fresh = (files) => write(fs.mkdtempSync(path.join(scratch, "growth-")), files);

async function layers() {
  const hover = (count) => async () => {
    const editing = await Editing.open(server, fresh(viteLayers(count)));
    const time = await editing.timeHover({ line: 1, character: 20 });
    await editing.client.stop();
    return time;
  };
  const check =
    (...flags) =>
    (count) =>
    () =>
      command("dist/cli.js", fresh(viteLayers(count)), "check", ...flags)();
  const measures = { "Hover on a reference": hover, "envsight check": check(), "envsight check --fix": check("--fix") };
  for (const [name, measure] of Object.entries(measures))
    row(`${name}, 1,000 Vite layers against 100`, ...(await byTurns(3, measure(1000), measure(100))), "ms", TENFOLD);
}

async function codeActions() {
  const ask = (count) => async () => {
    const editing = await Editing.open(server, fresh({ ".env": forwardChain(count) }));
    const time = await editing.timeCodeActions(count);
    await editing.client.stop();
    return time;
  };
  row("Code actions over 300 forward references, against 30", ...(await byTurns(5, ask(300), ask(30))), "ms", TENFOLD);
}

/** Each round has a new server, which has checked none of the closed files yet. */
async function comparison() {
  const folder = fresh(environments(1000));
  const ask = async () => {
    const editing = await Editing.open(server, folder);
    const started = performance.now();
    const { sections } = await editing.client.request("envsight/comparison", { uri: editing.uri, view: "files" });
    const time = performance.now() - started;
    await editing.client.stop();
    if (sections.flatMap(({ rows }) => rows).length !== 1000) throw new Error("The table lacks rows.");
    return time;
  };
  const times = await byTurns(5, ask, command("dist/cli.js", folder, "check"));
  row("The table of 1,000 keys in 10 files, against one check of them", ...times, "ms");
}

async function fileEvents() {
  for (const [how, isOneBatch] of Object.entries({ "in one batch": true, "one by one": false })) {
    const create = (count) => async () => {
      const folder = fresh(viteLayers(1));
      const editing = await Editing.open(server, folder);
      await editing.timeHover({ line: 0, character: 1 });
      const names = Array.from({ length: count }, (_, n) => `src/new-${n}.js`);
      write(folder, Object.fromEntries(names.map((name) => [name, "export const SHARED_WORD = 1;\n"])));
      const time = await editing.timeCreation(
        names.map((name) => path.join(folder, name)),
        isOneBatch,
      );
      await editing.client.stop();
      return time;
    };
    row(
      `Events for 5,000 new files against 500, ${how}`,
      ...(await byTurns(3, create(5000), create(500))),
      "ms",
      TENFOLD,
    );
  }
}

const WATCHES_FILES = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
const TWOFOLD = { most: 2 };

/** The same work in a workspace of ten times the size. */
async function scale(hasOneEnvFile) {
  const folders = [200, 20].map((packages) => fresh(workspace(packages, { hasOneEnvFile })));
  const label = `20,000 files in 200 packages against 2,000 in 20${hasOneEnvFile ? ", with one root .env" : ""}`;
  const open = (folder) => Editing.withMemoryProbe(server, folder, ".env", WATCHES_FILES);
  const block = (folder) => async () => {
    const editing = await open(folder);
    const longest = await editing.longestBlock();
    await editing.client.stop();
    return longest;
  };
  if (!hasOneEnvFile) row(`The longest block, ${label}`, ...(await byTurns(3, ...folders.map(block))), "ms", TWOFOLD);

  const both = await Promise.all(folders.map(open));
  for (const editing of both) await editing.settle("invalid-value");
  const saved = folders.map((folder) => path.join(folder, "packages/p1/src/area0/file20.ts"));
  const saves = await byTurns(7, ...both.map((editing, at) => () => editing.workAfterSaving(saved[at])));
  row(`Work after a source file is saved, ${label}`, ...saves, "ms", TWOFOLD);
  if (hasOneEnvFile) row(`A keystroke, ${label}`, ...(await typing(both, 100, PLACES.readValue)), "ms", TWOFOLD);
  await Promise.all(both.map((editing) => editing.client.stop()));
}

async function endurance() {
  const editing = await Editing.withMemoryProbe(server, project(1000, SETUPS.schema));
  await editing.settle(SETUPS.schema.awaitedRule);
  const work = async (edits, opens) => {
    for (let count = 0; count < edits; count++)
      await editing.keystroke(count, 1000, count % 4 < 2 ? PLACES.value : PLACES.key);
    for (let count = 0; count < opens; count++) await editing.reopen();
    return (await editing.memory()).heap;
  };
  const warm = await work(1000, 100);
  row("Heap after 10,000 more edits and 1,000 reopenings, against before", await work(10_000, 1000), warm, "MB", {
    most: 1.1,
  });
  await editing.client.stop();
}

const folders = process.argv.slice(2).map((folder) => path.resolve(folder));
const MEASURES = {
  async start() {
    for (const setup of [SETUPS.plain, SETUPS.schema]) await startUp(setup);
  },
  async keystrokes() {
    for (const setup of Object.values(SETUPS)) for (const lines of [1000, 10_000]) await keystrokes(lines, setup);
  },
  source: sourceKeystrokes,
  parsing,
  async check() {
    await checking("5,000 generated files", monorepo(path.join(scratch, "monorepo")));
    for (const folder of folders) await checking(path.basename(folder), folder);
  },
  async references() {
    for (const folder of folders) await references(folder);
  },
  bundle: committedBundle,
  scaling,
  layers,
  actions: codeActions,
  async scale() {
    for (const hasOneEnvFile of [false, true]) await scale(hasOneEnvFile);
  },
  comparison,
  events: fileEvents,
  endurance,
};

try {
  const names = process.env.MEASURES?.split(",") ?? Object.keys(MEASURES);
  if (!names.every((name) => Object.hasOwn(MEASURES, name)))
    throw new Error(`MEASURES takes some of ${Object.keys(MEASURES).join(",")}.`);
  console.log(`Node ${process.version}, ${os.availableParallelism()} cores, ${os.cpus()[0].model}\n`);
  console.log("| Measure | Envsight | Compared with | Ratio | Target |\n| --- | --- | --- | --- | --- |");
  for (const name of names) await MEASURES[name]();
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
