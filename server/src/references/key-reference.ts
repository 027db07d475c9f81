import type { Edit, Span } from "../syntax/edits";
import type { ValueType } from "../values/types";

/** A place outside the env files where a key stands. Its span covers the name. It holds no syntax tree. */
export interface KeyReference extends Span {
  readonly key: string;
  readonly path: string;
  readonly role: Role;
  readonly via: Via;
  /** What the code converts the value to, and what it takes in its place. */
  readonly type?: ValueType | undefined;
  readonly fallback?: string | undefined;
  /** The code has a fallback that is no literal, as in `process.env.HOST ?? hostname()`. */
  readonly computesFallback?: true | undefined;
  /** The fallback is only for a key that is not set, so an empty value stays empty. */
  readonly keepsEmpty?: true | undefined;
  readonly treatment?: Treatment | undefined;
  /** Absent where the span is simply replaced. */
  readonly rename?: Rename;
  /** Present if no edit is known, whatever the new name. */
  readonly whyUnknown?: WhyUnknown;
}

/** A reference as it is found in one text, before it gets its file's path. */
export type LocalReference = Omit<KeyReference, "path">;

export type Role =
  | "read"
  /** It gives the key a value, as a Dockerfile's `ENV` and a test's `process.env.X = ""` do. */
  | "set"
  /** It is the key's entry in a schema or a settings class. */
  | "declare"
  /** It passes the key on by name, as a Dockerfile's `ARG` and `env` in turbo.json do. */
  | "forward"
  /** It is prose: documentation, a comment or a message. */
  | "mention";

export type Via =
  /** `process.env.X`, `os.getenv("X")` and their aliases. */
  | "environment"
  /** `const { X } = process.env`, or `process.env["X"]`, which bundlers do not replace. */
  | "indirect-environment"
  | "import.meta.env"
  /** A function of the project's own, as in `getEnv("X")`. */
  | "helper"
  /** The key's entry in a schema or a settings class. */
  | "declaration"
  /** A property of what a schema or a settings module gives, as in `env.X`. */
  | "property"
  /** A framework's own spelling, such as SvelteKit's `$env`. */
  | "framework"
  /** A file that is not source code with a parser: Compose, a shell script, Spring's or Symfony's configuration. */
  | "pattern";

/** What the code does with the text, where that matters to how a value must be written. */
export type Treatment =
  /** It only tests whether the text is there, in a language that takes "false" for true. */
  | { readonly kind: "truthiness"; readonly isZeroFalse: boolean }
  /** It turns `\n` into line breaks itself. */
  | { readonly kind: "unescapes" }
  /** Symfony's `resolve:`, which takes `%name%` for a parameter. */
  | { readonly kind: "resolves-parameters" };

/**
 * The edits in the file that make the place mean another key. There are none if it follows a declaration elsewhere, or
 * if the name there is not the project's to change. Undefined if it cannot be done for that new key.
 */
export type Rename = (newKey: string) => readonly Edit[] | undefined;

export type WhyUnknown =
  /** It seems to read the key, but nothing shows where its object or function comes from. */
  | "not followed"
  /** It is a property that takes its name from the key, and some of its uses cannot be found. */
  | "uses lost"
  /** The code may put the key's name together from this text. */
  | "built name"
  /** It calls a library that looks the key up by itself. */
  | "read by library";

/** For a name that belongs to something outside the project, as in `secrets.KEY`. */
export const KEEP_NAME: Rename = () => [];

/** The code has a default for the key, or only tests whether it is set. */
export function doesWithoutValue({ fallback, computesFallback, treatment }: Partial<LocalReference>): boolean {
  return fallback !== undefined || computesFallback === true || treatment?.kind === "truthiness";
}

export function unknownRead(
  key: string,
  { path, start, end }: Span & { path: string },
  whyUnknown: WhyUnknown,
): KeyReference {
  return { key, path, start, end, role: "read", via: "helper", whyUnknown };
}

/** Undefined if the edit is unknown, so that a rename is refused. */
export function editsToRename(reference: LocalReference, newKey: string): readonly Edit[] | undefined {
  const { start, end, rename, whyUnknown } = reference;
  if (whyUnknown) return undefined;
  return rename ? rename(newKey) : [{ start, end, text: newKey }];
}
