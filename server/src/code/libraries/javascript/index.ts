import { appliedSchemas } from "./applications";
import { classValidator } from "./class-validator";
import { convict } from "./convict";
import { envSchema } from "./env-schema";
import { envalid } from "./envalid";
import { envase } from "./envase";
import { joi } from "./joi";
import { t3Env } from "./t3-env";
import { typebox } from "./typebox";
import { valibot } from "./valibot";
import { zod } from "./zod";
import type { SchemaLibrary } from "../schema";

export const JAVASCRIPT_LIBRARIES: readonly SchemaLibrary[] = [
  appliedSchemas([zod, t3Env, valibot, envalid, joi, convict, envase, typebox]),
  classValidator,
  envSchema,
];
