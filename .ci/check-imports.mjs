// Imports point one way, and nothing from steps/ down touches Node. See docs/architecture.md.
import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";

const base = ["media", "diagnostics"];
const core = [...base, "isa", "assembler", "loader", "machine", "supervisor", "steps"];
const readers = [...core, "job", "inspect", "report"];
const mayImport = {
  media: [],
  diagnostics: [],
  isa: ["media"],
  assembler: [...base, "isa"],
  loader: base,
  machine: ["media", "isa"],
  supervisor: [...base, "isa", "machine"],
  steps: core,
  job: core,
  inspect: [...core, "job"],
  report: readers,
  lab: readers,
};

const faults = [];
for (const file of readdirSync("src", { recursive: true }).filter((name) => /\.tsx?$/.test(name))) {
  const layer = file.split(path.sep)[0];
  if (!(layer in mayImport)) {
    if (layer !== "cli" && layer !== "index.ts") faults.push(`src/${file}: ${layer} is not a known layer`);
    continue;
  }
  const source = readFileSync(path.join("src", file), "utf8");
  for (const [, target] of source.matchAll(/(?:\bfrom |^import |\bimport\()"([^"]+)"/gm)) {
    if (isBuiltin(target) && core.includes(layer)) faults.push(`src/${file}: ${layer}/ may not import ${target}`);
    if (!target.startsWith(".")) continue;
    const other = path.join(path.dirname(file), target).split(path.sep)[0];
    if (other !== layer && !mayImport[layer].includes(other)) {
      faults.push(`src/${file}: ${layer}/ may not import ${other}/`);
    }
  }
  if (core.includes(layer) && /\b(Buffer|process)\.[a-z]/.test(source)) {
    faults.push(`src/${file}: ${layer}/ may not use Node's globals`);
  }
}
for (const fault of faults) console.error(fault);
process.exitCode = faults.length ? 1 : 0;
