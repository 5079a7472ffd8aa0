import path from "node:path";
import { Refusal } from "../diagnostics/diagnostic.js";
import { DEFAULT_LIMITS, overLimit } from "../diagnostics/limits.js";
import { DISK } from "./disk-store.js";
import { SUPPLIED_FOLDERS } from "./installation.js";
import type { Store } from "./store.js";

const absolute = (file: string): string => path.resolve("/", file);
const isSupplied = (file: string): boolean => SUPPLIED_FOLDERS.some((folder) => file.startsWith(folder));

/** Files in memory. Of the disk it sees only the libraries that come with Deckflow, and it never writes there. */
export class MemoryStore implements Store {
  private readonly files = new Map<string, Uint8Array>();
  private readonly folders = new Map<string, Set<string>>([[absolute("."), new Set()]]);

  kind(file: string): "file" | "folder" | undefined {
    if (isSupplied(file)) return DISK.kind(file);
    return this.files.has(absolute(file)) ? "file" : this.folders.has(absolute(file)) ? "folder" : undefined;
  }

  read(file: string, limit = Number.POSITIVE_INFINITY): Uint8Array {
    if (isSupplied(file)) return DISK.read(file, limit);
    const bytes = this.files.get(absolute(file));
    if (!bytes) throw new Refusal("cannot-read", "cannot read this: there is no such file", { file });
    if (bytes.length > limit) throw overLimit("file-bytes", { ...DEFAULT_LIMITS, "file-bytes": limit }, { file });
    return bytes;
  }

  list(folder: string): string[] {
    return isSupplied(folder) ? DISK.list(folder) : [...(this.folders.get(absolute(folder)) ?? [])];
  }

  write(file: string, bytes: Uint8Array): void {
    this.enter(absolute(file));
    this.files.set(absolute(file), bytes);
  }

  makeFolder(folder: string): boolean {
    if (this.folders.has(absolute(folder))) return false;
    this.enter(absolute(folder));
    this.folders.set(absolute(folder), new Set());
    return true;
  }

  remove(file: string): void {
    const whole = absolute(file);
    for (const name of this.list(whole)) this.remove(path.join(whole, name));
    this.files.delete(whole);
    this.folders.delete(whole);
    this.folders.get(path.dirname(whole))?.delete(path.basename(whole));
  }

  realPath(file: string): string {
    return absolute(file);
  }

  private enter(file: string): void {
    this.makeFolder(path.dirname(file));
    this.folders.get(path.dirname(file))?.add(path.basename(file));
  }
}
