import picomatch from "picomatch";
import { expect, test } from "vitest";
import { isPatternFile, PATTERN_GLOBS, patternReadsIn } from "../../server/src/code/reads/patterns";

test.each([
  ["a.yml", "url: <%= ENV['A'] %> # ENV['X']", "A"],
  [
    "a.zig",
    'getEnvVarOwned(gpa, "A"); hasEnvVar(gpa, "B"); parseEnvVarInt("C", u16, 10); posix.getenv("D"); // getenv("X")',
    "ABCD",
  ],
  ["a.kt", 'System.getenv("A") ?: System.getenv()["B"]; @Value("\\${C:1}") val c; "${X}"', "ABC"],
  ["a.cs", 'Environment.GetEnvironmentVariable("A"); Environment.SetEnvironmentVariable("X", "1")', "A"],
  ["a.c", '#define P getenv("A") // getenv("X")\nsetenv("X", "1")', "A"],
  ["a.cpp", 'std::getenv("A");', "A"],
  ["a.exs", 'System.get_env("A"); System.fetch_env!("B") # System.get_env("X")\nget_var_from_path_or_env("C")', "ABC"],
  ["a.swift", 'ProcessInfo.processInfo.environment["A"]; Environment.get("B"); envelope("X"); log("X")', "AB"],
  ["a.dart", "dotenv.env['A']; String.fromEnvironment('B'); dotenv.get('C')", "ABC"],
  ["a.scala", 'sys.env("A"); sys.env.getOrElse("B", "1")', "AB"],
  ["a.lua", 'os.getenv("A") -- os.getenv("X")\nos.getenv("X_" .. y)', "A"],
  ["a.pl", "$ENV{A}; $ENV{'B'} # $ENV{X}", "AB"],
  ["schema.prisma", 'url = env("A") // env("X")', "A"],
  ["compose.yaml", 'ports: ["${A:-80}:$B"] # ${X}\ncommand: echo $${X}', "AB"],
  ["stack.yml", "services:\n  a:\n    image: a:${A}", "A"],
  ["stack.yml", "x-a: &a { image: a }\nservices:\n  a:\n    <<: *a\n    command: ${A}", "A"],
  ["ci.yml", "steps: []\nservices:\n  a:\n    image: a:${X}", ""],
  ["a.sh", 'echo "${A}" $B \\$X # $X\nC=${C:-1}\nX=1\necho $C $X', "ABCCC"],
  ["b.sh", 'read -r X\n[ -n "$1" ] && A=$1\nB=1 other\necho $X $A $B', "ABAB"],
  ["bin/start", "#!/usr/bin/env bash\necho $A", "A"],
  ["bin/other", "#!/usr/bin/env php\necho $X", ""],
  ["Dockerfile.dev", "ENV X=1\nENV A=$A\nEXPOSE $X $A", "AAA"],
  ["Dockerfile", "ARG A\n# ${X}\nEXPOSE ${B}", "AB"],
  ["Makefile", "include .env\nX := 1\nA ?= 2\nup:\n\t$(MAKE) $(X) $(A) $$B", "AAB"],
  ["Makefile", "up:\n\techo $(X)", ""],
  [
    "Taskfile.yml",
    'dotenv: [.env]\nvars:\n  X: "{{.A}}:{{default 1 .B}}"\ncmd: a {{.X}} {{.CLI_ARGS}} $C # {{.D}}',
    "ABC",
  ],
  ["Taskfile.yml", "cmd: a {{.X}}", ""],
  ["justfile", "set dotenv-load\nexport X := '1'\na := env_var('A')\nup:\n  echo $B $X", "AB"],
  ["justfile", "up:\n  echo $X", ""],
  ["supervisord.conf", "command=a %(ENV_A)s %(here)s\n; %(ENV_X)s\nnumprocs=%(ENV_B)d", "AB"],
  ["Caddyfile", "{$A:localhost} {\n  tls {env.B} # {$X}\n}", "AB"],
  ["application-dev.properties", "a=${A:${B}}\n# ${X}\nb=${server.port}", "AB"],
  ["A.java", '@Value("${A:4}") int a; // @Value("${X}")', "A"],
  ["a.yaml", "env(A): 1\nb: '%env(default:a.b:int:B)%' # %env(X)%", "AB"],
  ["index.html", "<title>%VITE_A%</title>%SHOP_B%<!-- %VITE_X% -->%REACT_APP_C%", "VITE_ASHOP_BREACT_APP_C"],
  ["index.html", '<a href="%PUBLIC_URL%/%C3%A9%E2_X%20">100% X_Y% %PATH% %MODE% %BASE_URL%</a>', ""],
  ["about.html", "%VITE_A%%VITE_B% %JAVA_HOME% <code>process.env.X import.meta.env.VITE_X</code>", "VITE_AVITE_B"],
  ["app.html", "%sveltekit.head% %sveltekit.env.PUBLIC_A%", "PUBLIC_A"],
  ["a.ejs", "<%= VUE_APP_A %> VUE_APP_X <!-- <% if (process.env.B) { %> --><%# VUE_APP_X %>", "VUE_APP_AB"],
  ["a.html", '<script type="module">f(import.meta.env.VITE_A) // import.meta.env.VITE_X\n</script>', "VITE_A"],
  ["a.md", "%VITE_X%", ""],
  ["a.xml", '<p key="env(A)">1</p><a>%env(B)%</a><!-- %env(X)% -->', "AB"],
  ["a.php", "#[Autowire('%env(A)%')] $a, #[Autowire(env: 'int:B')] $b // %env(X)%", "AB"],
])("%s: %s", (name, text, keys) => {
  const reads = patternReadsIn(`/a/${name}`, text);
  expect(reads.map(({ start, end }) => text.slice(start, end)).join("")).toBe(keys);
  expect(reads.map(({ key }) => key).join("")).toBe(keys);
  expect(picomatch(PATTERN_GLOBS)(`a/${name}`)).toBe(isPatternFile(`/a/${name}`));
});

test.each([
  ["a.zig", 'parseEnvVarInt("A", u16, 10)', { type: "integer" }],
  ["a.kt", 'System.getenv("A") ?: "x"', { fallback: "x" }],
  ["a.exs", 'String.to_integer(System.get_env("A", "8"))', { type: "integer", fallback: "8" }],
  ["a.yml", '<%= ENV.fetch("A") { 5 } %>', { fallback: "5" }],
  ["compose.yml", "${A:-80}", { fallback: "80" }],
  ["a.sh", `[ "$A" != "true" ]`, { type: "boolean" }],
  ["application.yml", "a: ${A:http://h:1}", { fallback: "http://h:1" }],
  ["a.yaml", "env(A): 'x'", { fallback: "x" }],
  ["a.yaml", "a: '%env(int:default:json:A)%'", { type: "integer" }],
  ["a.yaml", "a: '%env(resolve:A)%'", { treatment: { kind: "resolves-parameters" } }],
  ["a.yaml", "a: '%env(resolve:file:A)%'", { type: "path", treatment: undefined }],
])("in %s, %s says more", (name, text, expected) => {
  expect(patternReadsIn(`/a/${name}`, text)).toMatchObject([expected]);
});
