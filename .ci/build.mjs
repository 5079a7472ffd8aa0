// Bundles the command, the library and the report's page into dist/. With --types, also writes the library's declarations.
import { execSync } from "node:child_process";
import { build } from "esbuild";

const common = {
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  packages: "external",
  minifySyntax: true,
};

await Promise.all([
  build({
    ...common,
    entryPoints: ["src/cli/main.ts"],
    banner: { js: "#!/usr/bin/env node" },
    outfile: "dist/deckflow.cjs",
  }),
  build({ ...common, entryPoints: ["src/index.ts"], outfile: "dist/index.cjs" }),
  build({
    entryPoints: ["src/report/page/main.tsx", "src/report/page/styles/page.css"],
    entryNames: "report-page",
    outdir: "dist",
    bundle: true,
    minify: true,
    target: "es2023",
  }),
]);
if (process.argv.includes("--types")) {
  execSync("npx tsc --noEmit false --declaration --emitDeclarationOnly --outDir dist/types", { stdio: "inherit" });
}
