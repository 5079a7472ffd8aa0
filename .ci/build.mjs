// Bundles the command, the library and the report's page into dist/. With --types, also writes the library's declarations.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import path from "node:path";
import { build } from "esbuild";

// minifySyntax puts the values of constants in place of their names, which the machine's inner loops need.
const common = {
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  packages: "external",
  minifySyntax: true,
};

// Every run needs this one, and finding it would take longer than loading it.
const INLINED = { "fastest-levenshtein": createRequire(import.meta.url).resolve("fastest-levenshtein") };

const [command] = await Promise.all([
  build({ ...common, entryPoints: ["src/cli/main.ts"], alias: INLINED, minify: true, lineLimit: 200, write: false }),
  build({
    ...common,
    entryPoints: ["src/cli/launch.ts"],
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

// The launcher calls the bundle as a function, and caches the code that its first run compiles.
mkdirSync("dist", { recursive: true });
for (const name of readdirSync("dist")) if (name.endsWith(".cache")) rmSync(path.join("dist", name));
const text = command.outputFiles[0].text
  .replaceAll(/\bimport\(\s*"/g, 'importModule("')
  .replaceAll(/[\u0080-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
writeFileSync("dist/cli.cjs", `(function(require,__dirname,importModule){${text}})`);
const scratch = mkdtempSync(path.join(tmpdir(), "deckflow-"));
const training = ["four-steps.jcl", "labs/7-macros/solution.asm"].map((name) => path.resolve("jobs", name));
execFileSync(process.execPath, [path.resolve("dist/deckflow.cjs"), "run", ...training], {
  cwd: scratch,
  stdio: "pipe",
});
rmSync(scratch, { recursive: true });

if (process.argv.includes("--types")) {
  const options = "--noEmit false --declaration --emitDeclarationOnly --outDir dist/types".split(" ");
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...options], { stdio: "inherit" });
}
