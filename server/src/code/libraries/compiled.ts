import { caarlos0Env } from "./go/caarlos0-env";
import { cleanenv } from "./go/cleanenv";
import { envconfig } from "./go/envconfig";
import { envdecode } from "./go/envdecode";
import { goEnvconfig } from "./go/go-envconfig";
import { viper } from "./go/viper";
import { clap } from "./rust/clap";
import { envy } from "./rust/envy";
import type { SchemaLibrary } from "./schema";

export const COMPILED_LIBRARIES: readonly SchemaLibrary[] = [
  caarlos0Env,
  envconfig,
  goEnvconfig,
  envdecode,
  cleanenv,
  viper,
  clap,
  envy,
];
