import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { execa } from "execa";
import { onTestFinished } from "vitest";

export const ROOT = path.join(import.meta.dirname, "../..");
export const COMMAND = path.join(ROOT, "dist/deckflow.cjs");

/** A folder of its own for one test, and the built command to run in it. */
export function workspace(files: Record<string, string | Uint8Array> = {}) {
  const folder = realpathSync(mkdtempSync(path.join(tmpdir(), "deckflow-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const at = (name: string) => path.resolve(folder, name);
  const write = (name: string, contents: string | Uint8Array) => {
    mkdirSync(path.dirname(at(name)), { recursive: true });
    writeFileSync(at(name), contents);
  };
  for (const [name, contents] of Object.entries(files)) write(name, contents);
  const env = { SOURCE_DATE_EPOCH: "1773480413", NO_COLOR: "1" };
  const deckflow = (args: string | string[], options = {}) =>
    execa("node", [COMMAND, ...(typeof args === "string" ? args.split(" ") : args)], {
      cwd: folder,
      reject: false,
      env,
      ...options,
    });
  const read = (name: string) => readFileSync(at(name));
  /** Runs with --json, and gives the first job with a reader for its files. */
  const job = async (args: string) => {
    const [record] = JSON.parse((await deckflow(`run ${args} --json`)).stdout).jobs;
    const files = record.steps.flatMap((step) => step.files);
    const pathOf = (kind: string) => files.findLast((file) => file.kind === kind).path;
    return { ...record, pathOf, contents: () => files.map((file) => [file.dd, read(file.path).toString("hex")]) };
  };
  return { folder, env, at, write, read, deckflow, job };
}

export const example = (name: string) => readFileSync(path.join(ROOT, "jobs", name), "utf8");
