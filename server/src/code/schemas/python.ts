import { decouple } from "./python/decouple";
import { djDatabaseUrl } from "./python/dj-database-url";
import { djangoEnviron } from "./python/django-environ";
import { environs } from "./python/environs";
import { pydantic } from "./python/pydantic";
import type { SchemaLibrary } from "./schema";

export const PYTHON_LIBRARIES: readonly SchemaLibrary[] = [pydantic, djangoEnviron, environs, decouple, djDatabaseUrl];
