// Keys that no schema declares, but whose text the code converts. The programs are model-written.
import { expect, test } from "vitest";
import { findingsOf, open } from "../support/project";

function severityOf(value: string, files: Record<string, string>) {
  const found = findingsOf(open(`SIZE=${value}\n`, { files })).filter(({ rule }) => rule.name === "invalid-value");
  return found[0]?.severity;
}

const FATAL = "\nif err != nil {\nlog.Fatal(err)\n}";
const READ = 'os.Getenv("SIZE")';
const goFile = (code: string) => `package main\nimport (\n"log"\n"os"\n"strconv"\n"strings"\n"time"\n)\n${code}\n`;
const HELPERS = goFile(`
func textOr(key, fallback string) string {
  if text, ok := os.LookupEnv(key); ok { return text }
  return fallback
}
func intOr(key string, fallback int) int {
  text := textOr(key, "")
  if number, err := strconv.Atoi(text); err == nil { return number }
  log.Printf("bad %s", text)
  return fallback
}
func mustParse(text string) time.Duration {
  span, err := time.ParseDuration(text)
  if err != nil { panic(err) }
  return span
}
func secondsOrDuration(key string) time.Duration {
  text := os.Getenv(key)
  if number, err := strconv.Atoi(text); err == nil { return time.Duration(number) }
  span, _ := time.ParseDuration(text)
  return span
}`);

test.each([
  [`n, err := strconv.Atoi(${READ})${FATAL}`, "four", "error"],
  [`n, err := strconv.Atoi(${READ})${FATAL}`, "", "error"],
  [`n, err := strconv.Atoi(${READ})${FATAL}`, "-4", undefined],
  [`n, err := strconv.ParseUint(${READ}, 10, 8)${FATAL}`, "256", "error"],
  [`n, err := strconv.ParseInt(${READ}, 0, 64)${FATAL}`, "0xff", undefined],
  [`n, err := strconv.ParseInt(${READ}, 16, 64)${FATAL}`, "ff", undefined],
  [`n, err := strconv.ParseFloat(${READ}, 64)${FATAL}`, "1,5", "error"],
  [`n, err := strconv.ParseBool(${READ})${FATAL}`, "yes", "error"],
  [`n, err := time.ParseDuration(${READ})${FATAL}`, "30", "error"],
  [`n, err := time.ParseDuration(${READ})${FATAL}`, "1h30m", undefined],
  [`on, _ := strconv.ParseBool(${READ})`, "yes", "warning"],
  [`on, _ := strconv.ParseBool(${READ})`, "no", undefined],
  [`n, _ := strconv.Atoi(${READ})`, "", undefined],
  [`if text := ${READ}; text != "" {\nn, err := strconv.Atoi(text)${FATAL}\n}`, "four", "warning"],
  [`if text := ${READ}; text != "" {\nn, err := strconv.Atoi(text)${FATAL}\n}`, "", undefined],
  [`text := ${READ}\nif text == "auto" { return }\nn, err := strconv.Atoi(text)${FATAL}`, "auto", undefined],
  [`text := ${READ}\nswitch text {\ncase "auto":\ndefault:\nn, _ := strconv.Atoi(text)\n}`, "auto", undefined],
  [`n, err := strconv.Atoi(strings.TrimSuffix(${READ}, "k"))${FATAL}`, "4k", undefined],
  ['n := intOr("SIZE", 2)', "four", "warning"],
  ['n := intOr("SIZE", 2)', "", undefined],
  [`if ${READ} != "auto" {\nn := intOr("SIZE", 2)\n}`, "auto", undefined],
  ['n, _ := strconv.Atoi(textOr("SIZE", "2"))', "four", "warning"],
  [`n := mustParse(${READ})`, "30", "error"],
  ['n := secondsOrDuration("SIZE")', "30", undefined],
  ['n := secondsOrDuration("SIZE")', "30s", undefined],
  ['n := textOr("SIZE", "2")', "four", undefined],
])("Go's %j with %j", (code, value, severity) => {
  const files = { "go.mod": "module shop", "main.go": goFile(`func main() {\n${code}\n}`), "env.go": HELPERS };
  expect(severityOf(value, files)).toBe(severity);
});

const THROW = 'throw new Error("no number");';
const HELPER = `function int(key) {\nconst n = Number(process.env[key]);\nif (!Number.isInteger(n)) { ${THROW} }\nreturn n;\n}\n`;

test.each([
  [`const n = parseInt(process.env.SIZE, 10);\nif (Number.isNaN(n)) ${THROW}`, "four", "error"],
  [`const n = parseInt(process.env.SIZE, 10);\nif (Number.isNaN(n)) ${THROW}`, "", "error"],
  [`const n = parseInt(process.env.SIZE, 10);\nif (Number.isNaN(n)) ${THROW}`, "4 apples", undefined],
  [`const n = parseInt(process.env.SIZE, 16);\nif (isNaN(n)) ${THROW}`, "ff", undefined],
  [`const n = parseInt(process.env.SIZE || "2");\nif (isNaN(n) || n < 1) { process.exit(1); }`, "four", "error"],
  [`const n = parseInt(process.env.SIZE || "2");\nif (isNaN(n)) ${THROW}`, "", undefined],
  [`const n = Number(process.env.SIZE);\nif (!Number.isFinite(n)) ${THROW}`, "4 apples", "error"],
  [`const n = Number(process.env.SIZE);\nif (isNaN(n) && strict) ${THROW}`, "four", undefined],
  [`const n = Number(process.env.SIZE);\nif (!isNaN(n)) ${THROW}`, "four", undefined],
  [`try {\nif (isNaN(Number(process.env.SIZE))) ${THROW}\n} catch { usePipe(); }`, "four", undefined],
  ["const n = Number(process.env.SIZE);\nif (isNaN(n)) usePipe();", "four", undefined],
  [
    `const n = Number(process.env.SIZE);\nif (process.env.SIZE !== "auto") { if (isNaN(n)) ${THROW} }`,
    "auto",
    undefined,
  ],
  [`function start() {\nconst n = parseFloat(process.env.SIZE);\nif (isNaN(n)) ${THROW}\n}`, "four", "warning"],
  [`${HELPER}const n = int("SIZE");`, "1.5", "error"],
  [`${HELPER}const n = int("OTHER"), text = process.env.SIZE;`, "1.5", undefined],
])("JavaScript's %j with %j", (code, value, severity) => {
  expect(severityOf(value, { "app.js": code })).toBe(severity);
});

test.each([
  ['A = env("SIZE")', "error"],
  ['A = env.str("SIZE")', undefined],
  ["", undefined],
])("django-environ's scheme with %j", (code, severity) => {
  const files = { "settings.py": `import environ\nenv = environ.Env(SIZE=(int, 2))\n${code}\n` };
  expect(severityOf("many", files)).toBe(severity);
});

test.each([
  ["time.Duration", 'viper.SetConfigFile(".env")', "error"],
  ["time.Duration", "viper.AutomaticEnv()", undefined],
  ["int", 'viper.SetConfigFile(".env")', undefined],
])("viper decodes an empty %s after %s", (type, setup, severity) => {
  const main = `package main\nimport (\n"log"\n"time"\n"github.com/spf13/viper"\n)
type Config struct {\nSize ${type} \`mapstructure:"SIZE"\`\n}
func main() {\n${setup}\nvar config Config\nerr := viper.Unmarshal(&config)${FATAL}\n}\n`;
  expect(severityOf("", { "go.mod": "module shop", "main.go": main })).toBe(severity);
});
