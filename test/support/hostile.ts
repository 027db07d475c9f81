import { scaled } from "./random";

/** The names give the full sizes, which `npm run fuzz` uses. `npm test` takes a 25th. */
const size = (full: number) => (scaled(full) < full ? full / 25 : full);

const lines = (count: number, line: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => `${line(n)}\n`).join("");

/** Inputs that make a careless implementation take quadratic time, exponential memory or a deep stack. */
export const HOSTILE = {
  "references that double 60 times": () => `K0=xx\n${lines(60, (n) => `K${n + 1}=\${K${n}}\${K${n}}`)}`,
  "the same, downward": () => `${lines(60, (n) => `K${n}=\${K${n + 1}}\${K${n + 1}}`)}K60=xx\n`,
  "a cycle of 5,000 keys": () => lines(size(5000), (n) => `K${n}=x\${K${(n + 1) % size(5000)}}`),
  "a chain of 20,000 keys": () => `K0=x\n${lines(size(20_000), (n) => `K${n + 1}=\${K${n}}`)}`,
  "50,000 unclosed ${": () => `A=${"${".repeat(size(50_000))}\n`,
  "50,000 nested defaults": () => `A=${"${B:-".repeat(size(50_000))}x${"}".repeat(size(50_000))}\n`,
  "50,000 references on a line": () => `B=1\nA=${"${B}".repeat(size(50_000))}\n`,
  "one key 50,000 times": () => "A=1\n".repeat(size(50_000)),
  "a 2 MB line": () => `A=${"x".repeat(size(2_000_000))}\n`,
  "a 2 MB line of words": () => `A="${"a b=c# \\n$(".repeat(size(180_000))}"\n`,
  "a 2 MB line of spaces": () => `A=x${" ".repeat(size(2_000_000))}y\n# ${"-".repeat(size(500_000))}x\n`,
  "a 2 MB line with no key": () => `${"word ".repeat(size(400_000))}\n`,
  "50,000 open quotes": () => lines(size(50_000), (n) => `K${n}="x`),
  "50,000 open brackets": () => lines(size(50_000), (n) => `K${n}={`),
  "50,000 indented open brackets": () => lines(size(50_000), (n) => `  K${n}={`),
  "50,000 bad lines": () => "? ?\n".repeat(size(50_000)),
  "50,000 comments": () => `${"# envsight: ignore=value-cut\n# @type=port\n".repeat(size(25_000))}A=1\n`,
};
