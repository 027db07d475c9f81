import type { Program } from "../program";
import { NUXT } from "./frameworks/nuxt";
import { SYMFONY_PROCESSORS } from "./frameworks/symfony-processors";
import { caarlos0Env } from "./go/caarlos0-env";
import { cleanenv } from "./go/cleanenv";
import { envconfig } from "./go/envconfig";
import { envdecode } from "./go/envdecode";
import { goEnvconfig } from "./go/go-envconfig";
import { viper } from "./go/viper";
import { appliedSchemas } from "./javascript/applications";
import { classValidator } from "./javascript/class-validator";
import { convict } from "./javascript/convict";
import { envSchema } from "./javascript/env-schema";
import { envalid } from "./javascript/envalid";
import { envase } from "./javascript/envase";
import { joi } from "./javascript/joi";
import { t3Env } from "./javascript/t3-env";
import { typebox } from "./javascript/typebox";
import { valibot } from "./javascript/valibot";
import { zod } from "./javascript/zod";
import { decouple } from "./python/decouple";
import { djDatabaseUrl } from "./python/dj-database-url";
import { djangoEnviron } from "./python/django-environ";
import { environs } from "./python/environs";
import { pydantic } from "./python/pydantic";
import { clap } from "./rust/clap";
import { envy } from "./rust/envy";
import type { Schema, SchemaLibrary } from "./schema";

const LIBRARIES: readonly SchemaLibrary[] = [
  appliedSchemas([zod, t3Env, valibot, envalid, joi, convict, envase, typebox]),
  classValidator,
  envSchema,
  pydantic,
  djangoEnviron,
  environs,
  decouple,
  djDatabaseUrl,
  caarlos0Env,
  envconfig,
  goEnvconfig,
  envdecode,
  cleanenv,
  viper,
  clap,
  envy,
  NUXT,
  SYMFONY_PROCESSORS,
];

export const SCHEMA_WORDS: readonly string[] = LIBRARIES.flatMap(({ searchWords }) => searchWords);

export function schemasIn(program: Program): Schema[] {
  return LIBRARIES.flatMap(({ find }) => find(program)).filter(({ declarations }) => declarations.length > 0);
}
