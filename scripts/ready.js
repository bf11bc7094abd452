// Lets `npm start` and `npm test` work on a fresh clone, and after a pull: installs and builds whatever is stale.
import { execSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";

const run = (command) => execSync(command, { stdio: "inherit" });
const changedAt = (path) => (existsSync(path) ? statSync(path).mtimeMs : 0);

const installedAt = existsSync("node_modules/typescript") ? changedAt("node_modules/.package-lock.json") : 0;
// `npm install` writes the project's lock file a moment after its own record.
const isStale = changedAt("package-lock.json") > installedAt + 5000;
if (isStale) run("npm ci --include=dev --ignore-scripts");
run(isStale || !existsSync("dist/graphiql") ? "npm run --silent build" : "npx tsc --noCheck");
