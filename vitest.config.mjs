import { defineConfig } from "vitest/config";

export default defineConfig({
  test: { include: ["test/**/*.test.ts"], testTimeout: process.env.FUZZ_SCALE ? 3_600_000 : 120_000 },
});
