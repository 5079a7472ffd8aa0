// Bundles the command and the library into dist/. With --types, also writes the library's declarations.
import { execSync } from "node:child_process";
import { build } from "esbuild";

const common = { bundle: true, platform: "node", target: "node20", format: "cjs", packages: "external" };

await Promise.all([
  build({ ...common, entryPoints: ["src/cli/main.ts"], outfile: "dist/deckflow.cjs" }),
  build({ ...common, entryPoints: ["src/index.ts"], outfile: "dist/index.cjs" }),
]);
if (process.argv.includes("--types")) {
  execSync("npx tsc --declaration --emitDeclarationOnly --outDir dist/types", { stdio: "inherit" });
}
