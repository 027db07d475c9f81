import { PATTERNS } from "./patterns";
import type { Program } from "./program";
import type { Read } from "./read";
import { ADONIS } from "./spellings/adonis";
import { ENV_MODULES } from "./spellings/env-modules";
import { NEST } from "./spellings/nest";
import { STRAPI } from "./spellings/strapi";
import { VIPER } from "./spellings/viper";
import { WORKERS } from "./spellings/workers";

/** One framework's or configuration format's own way of reading the environment. */
export interface Spelling {
  /** Tested on a file's path and text, before it is parsed. */
  readonly concerns: (path: string, text: string) => boolean;
  /** With `key`, only that key's are wanted. */
  readonly readsIn: (program: Program, path: string, text: string, key?: string) => Read[];
}

export const SPELLINGS: readonly Spelling[] = [PATTERNS, ENV_MODULES, NEST, WORKERS, ADONIS, STRAPI, VIPER];
