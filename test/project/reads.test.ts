import picomatch from "picomatch";
import { expect, test } from "vitest";
import { isSourceFile, SOURCE_GLOBS } from "../../server/src/code/source-paths";
import { codeOf, ROOT } from "../support/project";

const readsIn = (name: string, text: string) => codeOf({ [name]: text }).readsIn(`${ROOT}/${name}`);

test.each([
  [
    "a.ts",
    'process.env.A; process.env["B"]; import.meta.env.C; Bun.env.D; Deno.env.get("E"); process.env?.F',
    "ABCDEF",
  ],
  [
    "a.js",
    "const { A, B: b, // X\n C = 'x', ...rest } = process.env; `${process.env.D}`; fetch('http://h', process.env.E)",
    "ABCDE",
  ],
  [
    "a.mjs",
    '// process.env.X\n/* process.env.X\n*/ process.env.hasOwnProperty("x"); process.env["X_" + y]; const { X } = process.env.A',
    "A",
  ],
  ["a.vue", "<!-- import.meta.env.X --><p>it's {{ import.meta.env.A }}</p>", "A"],
  ["a.svelte", "<a href=https://h>{import.meta.env.A}</a>", "A"],
  ["a.astro", "---\nconst a = import.meta.env.A;\n---", "A"],
  [
    "a.py",
    'os.environ["A"]; os.environ.get("B"); os.getenv(\n  \'C\',\n); env("D"); env.bool("E") # env("X")\n"""\nos.getenv("X")\n"""',
    "ABCDE",
  ],
  ["a.go", 'os.Getenv("A"); os.LookupEnv("B") // os.Getenv("X")\nPort int `env:"C,required"`', "ABC"],
  ["a.rb", 'ENV["A"]; "#{ENV.fetch(\'B\')}"; ENV.fetch "C" # ENV["X"]\nENV["X_#{y}"]', "ABC"],
  ["a.yml", "url: <%= ENV['A'] %> # ENV['X']", "A"],
  ["a.php", "env('A'); getenv(\"B\"); $_ENV['C']; $app->env('X'); env('X_'.$y); # env('X')", "ABC"],
  ["a.rs", 'fn f<\'a>() { std::env::var("A"); env!("B"); option_env!("C"); } // env!("X")', "ABC"],
  [
    "a.zig",
    'getEnvVarOwned(gpa, "A"); hasEnvVar(gpa, "B"); parseEnvVarInt("C", u16, 10); posix.getenv("D"); // getenv("X")',
    "ABCD",
  ],
  ["A.java", 'System.getenv("A"); System.getenv().get("B"); /* System.getenv("X") */', "AB"],
  ["a.kt", 'System.getenv("A") ?: System.getenv()["B"]', "AB"],
  ["a.cs", 'Environment.GetEnvironmentVariable("A");', "A"],
  ["a.c", '#define P getenv("A") // getenv("X")', "A"],
  ["a.cpp", 'std::getenv("A");', "A"],
  ["a.exs", 'System.get_env("A"); System.fetch_env!("B") # System.get_env("X")', "AB"],
  ["schema.prisma", 'url = env("A") // env("X")', "A"],
  ["compose.yaml", 'ports: ["${A:-80}:$B"] # ${X}\ncommand: echo $${X}', "AB"],
  ["a.sh", 'echo "${A}" $B \\$X # $X\nC=${C:-1}\nX=1\necho $C $X', "ABCCC"],
  ["b.sh", 'read -r X\n[ -n "$1" ] && A=$1\nB=1 other\necho $X $A $B', "ABAB"],
  ["Dockerfile.dev", "ENV X=1\nENV A=$A\nEXPOSE $X $A", "AAA"],
  [
    "b.ts",
    "const { A = f(1, X), B = {}, C = `${x}` }: { A?: string } = process.env; (process.env as any).D; 'E' in process.env",
    "ABCADE",
  ],
  ["b.tsx", "<p>Takes image/* or src/*.ts</p>; /[/*]/; process\n  .env.A /* x */", "A"],
  ["b.py", "os.getenv(\n  # why\n  key='A')\nif 'B' in os.environ: pass", "AB"],
  ["Dockerfile", "ARG A\n# ${X}\nEXPOSE ${B}", "AB"],
])("%s", (name, text, keys) => {
  const reads = readsIn(name, text);
  expect(reads.map(({ start, end }) => text.slice(start, end)).join("")).toBe(keys);
  expect(reads.map(({ key }) => key).join("")).toBe(keys);
  expect(picomatch(SOURCE_GLOBS)(`a/${name}`)).toBe(true);
  expect(isSourceFile(`/a/${name}`)).toBe(true);
});

test.each([
  ["a.ts", "Number(process.env.A ?? 3000)", "number", "3000"],
  ["a.ts", 'parseInt(process.env["A"] || "10", 10)', "integer", "10"],
  ["a.ts", 'process.env.A === "true"', "boolean", undefined],
  ["a.ts", "const { A = 5 } = process.env", undefined, "5"],
  ["a.ts", "process.env.A || 60 * 1000", undefined, undefined],
  ["a.ts", "f(process.env.A) || 'other'", undefined, undefined],
  ["a.py", 'env.bool("A", default=False)', "boolean", "False"],
  ["a.py", 'int(os.environ.get("A", "8"))', "integer", "8"],
  ["a.zig", 'parseEnvVarInt("A", u16, 10)', "integer", undefined],
  ["a.rb", 'ENV.fetch("A", 5).to_i', "integer", "5"],
  ["a.php", "(bool) env('A', true)", "boolean", "true"],
  ["a.go", '`env:"A" envDefault:"x"`', undefined, "x"],
  ["a.rs", 'env::var("A").unwrap_or("x".into())', undefined, "x"],
  ["compose.yml", "${A:-80}", undefined, "80"],
])("in %s, %s gives a type or a default", (name, text, type, fallback) => {
  expect(readsIn(name, text).map((read) => [read.type, read.fallback])).toEqual([[type, fallback]]);
});
