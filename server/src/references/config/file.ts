import type { Span } from "../../syntax/edits";
import { KEEP_NAME, type Rename, type Role } from "../key-reference";

/** A script or a configuration file that has the key's name. */
export interface ConfigFile {
  readonly path: string;
  readonly text: string;
  readonly key: string;
  /** Each place where the name stands as a whole word. */
  readonly spans: readonly Span[];
  /** The file in one of the `formats`. */
  readonly parsed: <T>(parse: (text: string) => T) => T;
  /** It gets the values of the env files in question. Otherwise it only lies above their program. */
  readonly isServed: boolean;
  /** It also concerns a program that has a key of the same name, and keeps that name. */
  readonly isShared: boolean;
  /** The paths of the env files in question. */
  readonly envFiles: readonly string[];
  /** Whether a folder holds code that reads the key in question. */
  readonly holdsReader: (folder: string) => boolean;
  /** Whether the Compose variable at that offset goes to the project's own code, and not to an outside image. */
  readonly isOwnVariable: (offset: number) => boolean;
}

/** What the name means at one place. */
export interface Use {
  readonly role: Role;
  readonly rename?: Rename;
  /** A Kubernetes ConfigMap or Secret has the key, or a container takes it from one. */
  readonly store?: { readonly name: string; readonly defines: boolean };
}

/** For each place of the name. Undefined for a variable of the file's own, which merely looks like the key. */
export type UseFinder = (span: Span) => Use | undefined;

export const READ: Use = { role: "read" };
export const SET: Use = { role: "set" };
export const FORWARD: Use = { role: "forward" };
export const MENTION: Use = { role: "mention" };
/** The name is that of an outside store or of another program. */
export const KEPT: Use = { role: "forward", rename: KEEP_NAME };
