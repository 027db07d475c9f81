// All output passes here, so that text from a file, a name or an argument can steer neither a terminal nor a CI runner.
import util from "node:util";

export interface Coloured {
  readonly text: string;
  readonly colour: "red" | "yellow" | "green" | "blue" | "cyan" | "gray" | "bold";
}

/** It stays one line, whatever it holds. */
export type OutputLine = string | readonly (string | Coloured)[];

const CONTROL = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;
/** GitHub's older commands and Azure's count anywhere in a line. */
const COMMAND_BRACKET = /(?<=##(?:vso)?)\[/gi;
const COMMAND_START = /(?<=^\s*):(?=:)/;

function escaped(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** The escapes are JSON's, so a line of JSON keeps its meaning. */
export function inert(text: string): string {
  return text.replace(CONTROL, escaped).replace(COMMAND_BRACKET, escaped);
}

function rendered(line: OutputLine, hasColours: boolean): string {
  const parts = (typeof line === "string" ? [line] : line).map((part) => {
    if (typeof part === "string") return inert(part);
    return hasColours ? util.styleText(part.colour, inert(part.text)) : inert(part.text);
  });
  return `${parts.join("").replace(COMMAND_START, escaped)}\n`;
}

export function writeLines(lines: readonly OutputLine[], to: "stdout" | "stderr" = "stdout"): void {
  const stream = process[to];
  const hasColours = stream.isTTY && stream.hasColors() && "styleText" in util;
  stream.write(lines.map((line) => rendered(line, hasColours)).join(""));
}

export function isOutputTerminal(): boolean {
  return process.stdout.isTTY;
}

/** For a shell to run, so nothing is escaped. Never for a terminal. */
export function writeScript(statements: readonly string[]): void {
  process.stdout.write(statements.map((statement) => `${statement}\n`).join(""));
}

/** `COLUMNS` beats the terminal's own. Infinite for a pipe or a file. */
export function terminalWidth(): number {
  const given = Number(process.env.COLUMNS);
  if (Number.isInteger(given) && given > 0) return given;
  return process.stdout.isTTY && process.stdout.columns > 0 ? process.stdout.columns : Infinity;
}

/** A terminal with no window, as under `docker exec` or `script`, may report 0, at which a prompt wraps every character. */
export function assumeSizeIfUnknown(): void {
  process.stdout.columns ||= 80;
  process.stdout.rows ||= 24;
}

export function writeJson(value: unknown, indent?: number): void {
  writeLines(JSON.stringify(value, null, indent).split("\n"));
}

export interface WorkflowCommand {
  readonly name: "error" | "warning" | "notice";
  readonly properties: Readonly<Record<string, string | number>>;
  readonly message: string;
}

/** For GitHub Actions. */
export function writeWorkflowCommands(commands: readonly WorkflowCommand[]): void {
  const lines = commands.map(({ name, properties, message }) => {
    const pairs = Object.entries(properties).map(
      ([key, value]) => `${key}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`,
    );
    return `${inert(`::${name} ${pairs.join(",")}::${message.replace(/[%\r\n]/g, encodeURIComponent)}`)}\n`;
  });
  process.stdout.write(lines.join(""));
}

/** A reader such as `head` may close the pipe early, which is no failure. */
export function exitOnWriteError(exitCode: number): void {
  process.stdout.on("error", (error: NodeJS.ErrnoException) =>
    process.exit(error.code === "EPIPE" ? undefined : exitCode),
  );
}

/** Whether someone is there to answer a question. */
export function isInteractive(): boolean {
  return process.stdin.isTTY && process.stdout.isTTY;
}
