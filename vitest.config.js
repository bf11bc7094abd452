import { defineConfig } from "vitest/config";

const project = (name, include, exclude = []) => ({ extends: true, test: { name, include, exclude } });

export default defineConfig({
  // Vite would take graphql's ES module, and Node its CommonJS one; the two do not know each other's types.
  resolve: { alias: [{ find: /^graphql$/, replacement: "graphql/index.js" }] },
  test: {
    // No test leaves state in a module, and loading the server anew for each file would take most of the time.
    isolate: false,
    maxWorkers: 2,
    globalSetup: "test/support/setup.ts",
    testTimeout: 60_000,
    hookTimeout: 120_000,
    projects: [
      project("unit", ["test/**/*.test.ts"], ["test/differential/**", "test/system/**"]),
      // Needs R, so `npm test` leaves it out.
      project("differential", ["test/differential/**/*.test.ts"]),
      // Needs git, the npm registry and Chromium.
      project("system", ["test/system/**/*.test.ts"]),
    ],
  },
});
