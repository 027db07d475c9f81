import { PATTERNS } from "../../reads/patterns";
import { ADONIS } from "./adonis";
import { ENV_MODULES } from "./env-modules";
import { NEST } from "./nest";
import type { Framework } from "./framework";
import { STRAPI } from "./strapi";
import { VIPER } from "./viper";
import { WORKERS } from "./workers";

export const FRAMEWORKS: readonly Framework[] = [PATTERNS, ENV_MODULES, NEST, WORKERS, ADONIS, STRAPI, VIPER];
