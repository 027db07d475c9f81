import type { SchemaLibrary } from "./schema";

export const JAVASCRIPT_LIBRARIES: readonly SchemaLibrary[] = [];
