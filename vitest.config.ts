import { defineConfig } from "vitest/config";

export default defineConfig({
  ssr: { resolve: { conditions: ["passloom-source"] } },
  test: { include: ["{packages,test,tools}/**/*.test.ts"], testTimeout: 60_000, maxWorkers: "100%" },
});
