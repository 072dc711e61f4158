// Installs the locked packages unless they are there, so that one command does the whole set-up.
import { execSync } from "node:child_process";
import { statSync } from "node:fs";

const root = new URL("..", import.meta.url);
const changed = (path) => statSync(new URL(path, root), { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changed("node_modules/.package-lock.json") < changed("package-lock.json")) {
  execSync("npm ci --include=dev --no-audit --no-fund --loglevel=error", {
    cwd: root,
    stdio: "inherit",
  });
}
