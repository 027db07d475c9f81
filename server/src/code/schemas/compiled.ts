import type { SchemaLibrary } from "./schema";

export const COMPILED_LIBRARIES: readonly SchemaLibrary[] = [];
