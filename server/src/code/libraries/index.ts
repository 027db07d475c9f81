import { NUXT } from "./frameworks/nuxt";
import { SYMFONY_PROCESSORS } from "./frameworks/symfony-processors";
import { COMPILED_LIBRARIES } from "./compiled";
import { JAVASCRIPT_LIBRARIES } from "./javascript";
import { PYTHON_LIBRARIES } from "./python";
import type { SchemaLibrary } from "./schema";

export const SCHEMA_LIBRARIES: readonly SchemaLibrary[] = [
  ...JAVASCRIPT_LIBRARIES,
  ...PYTHON_LIBRARIES,
  ...COMPILED_LIBRARIES,
  NUXT,
  SYMFONY_PROCESSORS,
];
