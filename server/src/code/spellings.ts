import { PATTERNS } from "./patterns";
import { ADONIS } from "./spellings/adonis";
import { ENV_MODULES } from "./spellings/env-modules";
import { NEST } from "./spellings/nest";
import type { Spelling } from "./spellings/spelling";
import { STRAPI } from "./spellings/strapi";
import { VIPER } from "./spellings/viper";
import { WORKERS } from "./spellings/workers";

export const SPELLINGS: readonly Spelling[] = [PATTERNS, ENV_MODULES, NEST, WORKERS, ADONIS, STRAPI, VIPER];
