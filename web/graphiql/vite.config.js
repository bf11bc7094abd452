import { defineConfig } from "vite";

export default defineConfig({
  base: "./",
  logLevel: "error",
  build: { outDir: "../../dist/graphiql", emptyOutDir: true, license: { fileName: "licenses.md" } },
});
