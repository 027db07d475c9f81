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
import type { SchemaLibrary } from "./schema";

export const JAVASCRIPT_LIBRARIES: readonly SchemaLibrary[] = [
  appliedSchemas([zod, t3Env, valibot, envalid, joi, convict, envase, typebox]),
  classValidator,
  envSchema,
];
