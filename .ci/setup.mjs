// Lets `npm start`, `npm test` and `npm install --global .` work on a fresh clone, and always on today's source.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

if (existsSync("node_modules/esbuild")) await import("./build.mjs");
else
  execSync("npm ci --global=false --prefix . --include=dev --no-audit --no-fund", {
    stdio: ["ignore", process.stderr, process.stderr],
  });
