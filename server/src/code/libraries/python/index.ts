import { decouple } from "./decouple";
import { djDatabaseUrl } from "./dj-database-url";
import { djangoEnviron } from "./django-environ";
import { environs } from "./environs";
import { pydantic } from "./pydantic";
import type { SchemaLibrary } from "../schema";

export const PYTHON_LIBRARIES: readonly SchemaLibrary[] = [pydantic, djangoEnviron, environs, decouple, djDatabaseUrl];
