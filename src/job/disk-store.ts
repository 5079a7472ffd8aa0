import * as fs from "node:fs";
import path from "node:path";
import { Refusal } from "../diagnostics/diagnostic.js";
import { DEFAULT_LIMITS, overLimit } from "../diagnostics/limits.js";
import type { Store } from "./store.js";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EISDIR: "it is a folder",
  ENOTDIR: "a file stands where a folder should be",
  EEXIST: "a file stands where a folder should be",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be larger than the system allows",
  EROFS: "the disk is read-only",
  ELOOP: "its symbolic links go round in a circle",
  ENAMETOOLONG: "its name is too long",
};

function systemCode(error: unknown): string | undefined {
  return error instanceof Error && "syscall" in error && "code" in error ? String(error.code) : undefined;
}

/** Runs `action`, and turns a failure of the system's into a Refusal. */
export function onDisk<Result>(verb: "read" | "write", file: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const code = systemCode(error);
    if (code === undefined) throw error;
    throw new Refusal(`cannot-${verb}`, `cannot ${verb} this: ${CAUSES[code] ?? code}`, { file });
  }
}

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Reads to the end, since a pipe or a device does not know its size. */
export function readDescriptor(descriptor: number, file: string, limit: number): Uint8Array {
  const tooLarge = (): Refusal => overLimit("file-bytes", { ...DEFAULT_LIMITS, "file-bytes": limit }, { file });
  const { size } = fs.fstatSync(descriptor);
  if (size > limit) throw tooLarge();
  let bytes = new Uint8Array(size > 0 ? size + 1 : 1 << 16);
  let length = 0;
  for (;;) {
    const count = whenReady(() => fs.readSync(descriptor, bytes, length, bytes.length - length, null));
    if (count === 0) return bytes.subarray(0, length);
    length += count;
    if (length > limit) throw tooLarge();
    if (length < bytes.length) continue;
    const larger = new Uint8Array(Math.min(2 * length, limit + 1));
    larger.set(bytes);
    bytes = larger;
  }
}

/** A pipe or terminal shared with another process may be in non-blocking mode. */
export function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (systemCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

function withFile<Result>(file: string, flags: string, use: (descriptor: number) => Result): Result {
  const descriptor = fs.openSync(file, flags);
  try {
    return use(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The file takes its name only when it is whole, so a failure leaves any old file as it was. */
export function writeWhole(file: string, pieces: Iterable<Uint8Array>, lasting: boolean): void {
  const partial = path.join(path.dirname(file), `.${path.basename(file)}.${process.pid}.partial`);
  try {
    withFile(partial, "w", (descriptor) => {
      for (const bytes of pieces)
        for (let at = 0; at < bytes.length; ) at += fs.writeSync(descriptor, bytes, at, bytes.length - at);
      if (lasting) fs.fsyncSync(descriptor);
    });
    fs.renameSync(partial, file);
  } catch (error) {
    attempt(() => fs.unlinkSync(partial));
    throw error;
  }
}

function realPath(file: string): string {
  const absolute = path.resolve(file);
  const real = attempt(() => fs.realpathSync.native(absolute));
  const parent = path.dirname(absolute);
  return real ?? (parent === absolute ? absolute : path.join(realPath(parent), path.basename(absolute)));
}

export const DISK: Store = {
  kind(file) {
    const status = attempt(() => fs.statSync(file, { throwIfNoEntry: false }));
    return status?.isDirectory() ? "folder" : status?.isFile() ? "file" : undefined;
  },
  read: (file, limit = Number.POSITIVE_INFINITY) =>
    onDisk("read", file, () => withFile(file, "r", (descriptor) => readDescriptor(descriptor, file, limit))),
  list: (folder) => (DISK.kind(folder) === "folder" ? onDisk("read", folder, () => fs.readdirSync(folder)) : []),
  write: (file, bytes, lasting = false) => onDisk("write", file, () => writeWhole(file, [bytes], lasting)),
  makeFolder: (folder) => onDisk("write", folder, () => fs.mkdirSync(folder, { recursive: true }) !== undefined),
  remove: (file) => onDisk("write", file, () => fs.rmSync(file, { recursive: true, force: true })),
  realPath,
};
