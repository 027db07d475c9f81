// These tests install the real tools, so `npm test` leaves them out.
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: { include: ["test/oracles/*.oracle.ts"], testTimeout: 120_000, hookTimeout: 600_000 },
});
