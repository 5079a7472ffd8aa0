import { readSync } from "node:fs";
import path from "node:path";
import { Refusal } from "../diagnostics/diagnostic.js";
import type { Limits } from "../diagnostics/limits.js";
import { nearest } from "../diagnostics/suggest.js";
import { DISK, readDescriptor, whenReady } from "../job/disk-store.js";
import { fromUtf8 } from "../media/bytes.js";
import type { MediaFile } from "../media/media-file.js";

export const STANDARD_INPUT = "-";

/** The files that the arguments name, in order. A name is a glob only if there is no file of that very name. */
export async function expandFiles(names: readonly string[]): Promise<string[]> {
  const files: string[] = [];
  for (const name of names) {
    const kind = name === STANDARD_INPUT ? "file" : DISK.kind(name);
    if (kind === "folder")
      throw new Refusal("not-a-file", "this is a folder", {
        file: name,
        hint: `name the files in it, as in '${path.join(name, "*.jcl")}'`,
      });
    const found =
      kind === "file" ? [name] : (await (await import("fast-glob")).default(name, { suppressErrors: true })).sort();
    if (found.length === 0) throw noSuchFile(name);
    for (const file of found) files.push(file);
  }
  return [...new Set(files)];
}

export function noSuchFile(name: string): Refusal {
  const folder = path.dirname(name);
  const meant = nearest(path.basename(name), DISK.list(folder));
  const message = /[*?[{]/.test(name) ? "no file matches this pattern" : "there is no such file";
  return new Refusal("file-not-found", message, {
    file: name,
    hint: meant && `did you mean ${path.join(folder, meant)}?`,
  });
}

export function readFile(name: string, limits: Limits): MediaFile {
  const limit = limits["file-bytes"];
  if (name === STANDARD_INPUT) return { name: "stdin", bytes: readDescriptor(0, "stdin", limit) };
  if (!DISK.kind(name)) throw noSuchFile(name);
  return { name, bytes: DISK.read(name, limit) };
}

/** A line of standard input, or nothing at its end. */
export function readLine(): string | undefined {
  const bytes: number[] = [];
  const byte = new Uint8Array(1);
  while (whenReady(() => readSync(0, byte)) === 1) {
    if (byte[0] === 0x0a) return fromUtf8(Uint8Array.from(bytes)).replace(/\r$/, "");
    bytes.push(byte[0]);
  }
  return bytes.length > 0 ? fromUtf8(Uint8Array.from(bytes)) : undefined;
}
