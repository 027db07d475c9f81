import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: process.env.FUZZ_SCALE ? 3_600_000 : 120_000,
    // Many tests wait for a server.
    maxWorkers: availableParallelism() + 1,
    // Loading the server's modules again for each file would take longer than the tests.
    isolate: false,
    // Where this is set, Node parses the certificates at every start, and the tests start it hundreds of times.
    env: { NODE_EXTRA_CA_CERTS: "" },
  },
});
