import { defineConfig } from "vitest/config";

const project = (name, include, exclude = []) => ({ extends: true, test: { name, include, exclude } });

export default defineConfig({
  test: {
    globalSetup: "test/support/setup.ts",
    testTimeout: 60_000,
    hookTimeout: 120_000,
    projects: [
      project("unit", ["test/**/*.test.ts"], ["test/differential/**"]),
      // Needs R, so `npm test` leaves it out.
      project("differential", ["test/differential/**/*.test.ts"]),
    ],
  },
});
