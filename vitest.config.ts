import { defineConfig } from "vitest/config";
import { compilingFlags } from "./packages/cli/src/node/tuning.ts";

export default defineConfig({
  ssr: { resolve: { conditions: ["passloom-source"] } },
  test: {
    include: ["{packages,test,tools}/**/*.test.ts"],
    testTimeout: 60_000,
    maxWorkers: "100%",
    // Loading and warming the compiler anew for each file would take longer than the tests.
    isolate: false,
    execArgv: ["--min-semi-space-size=64", "--max-semi-space-size=64", ...compilingFlags],
  },
});
