import { readFileSync, renameSync, writeFileSync } from "node:fs";
import path from "node:path";
import { Script } from "node:vm";

// Compiling the bundle would take as long as running a small job, so V8's compiled code is kept beside it.
const BUNDLE = path.join(__dirname, "cli.cjs");
const CACHE = path.join(__dirname, `cli-${process.versions.v8}-${process.arch}.cache`);

function cachedCode(): Buffer | undefined {
  try {
    return readFileSync(CACHE);
  } catch {
    return undefined;
  }
}

function keep(script: Script): void {
  try {
    writeFileSync(`${CACHE}.${process.pid}`, script.createCachedData());
    renameSync(`${CACHE}.${process.pid}`, CACHE);
  } catch {
    // An installation that cannot be written to merely starts more slowly.
  }
}

const cachedData = cachedCode();
const script = new Script(readFileSync(BUNDLE, "latin1"), { filename: BUNDLE, cachedData });
// V8 takes cached code only under the flags with which it was made.
if (!cachedData && process.execArgv.length === 0 && !process.env.NODE_OPTIONS) process.on("exit", () => keep(script));
// Cached code cannot use import() itself.
script.runInThisContext()(require, __dirname, (name: string) => import(name));
