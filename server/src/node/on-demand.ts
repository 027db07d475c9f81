// Modules of Node's that take milliseconds to load, and that most commands never need.
/* eslint-disable @typescript-eslint/no-require-imports */
import type * as ChildProcess from "node:child_process";
import type * as Crypto from "node:crypto";

export const loadChildProcess = (): typeof ChildProcess => require("node:child_process") as typeof ChildProcess;
export const loadCrypto = (): typeof Crypto => require("node:crypto") as typeof Crypto;

type Prompts = typeof import("@clack/prompts");
/** The build gives this library a file of its own. */
export const loadPrompts = (): Prompts => require("@clack/prompts") as Prompts;
