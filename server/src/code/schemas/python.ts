import { pydantic } from "./python/pydantic";
import type { SchemaLibrary } from "./schema";

export const PYTHON_LIBRARIES: readonly SchemaLibrary[] = [pydantic];
