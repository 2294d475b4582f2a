import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

/** These replace a module or a global, so each needs the library loaded afresh. */
const ISOLATED = [
  "test/cli/progress.test.ts",
  "test/data/distinct.test.ts",
  "test/likelihood/simd.test.ts",
  "test/report/page.test.ts",
  "test/space/space.test.ts",
];

export default defineConfig({
  // A fitter imports the library by name.
  resolve: { alias: { latentfit: fileURLToPath(new URL("src/index.ts", import.meta.url)) } },
  test: {
    setupFiles: ["test/support/setup.ts"],
    maxWorkers: availableParallelism(),
    // Loading and warming up the library for each file would take longer than most files' tests.
    poolOptions: { forks: { isolate: false }, threads: { isolate: true } },
    projects: [
      { extends: true, test: { name: "shared", pool: "forks", include: ["test/**/*.test.ts"], exclude: ISOLATED } },
      { extends: true, test: { name: "isolated", pool: "threads", include: ISOLATED } },
    ],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
