import path from "node:path";
import type { Reporter } from "../diagnostics/diagnostic.js";
import { sameBytes } from "../media/bytes.js";
import type { Catalog } from "./catalog.js";
import type { Attributes, DataSetReference, Fate, Place } from "./model.js";
import { type JobFolder, safeName } from "./spool.js";

/** A data set that this job has made or changed. Its contents are files of the job's folder. */
export interface DataSetEntry {
  file?: string;
  members?: Record<string, string>;
  attributes?: Attributes;
  /** Made by this job and not kept yet, so nothing in the catalog belongs to it. */
  isNew: boolean;
  /** Changed, and waiting to be kept. */
  changed: boolean;
}

/** By name. A deleted data set is null, which also hides any copy that the job could not remove. */
export type DataSetTable = Record<string, DataSetEntry | null>;

const REPLACED = "replaced";

export function isTemporary(name: string): boolean {
  return name.startsWith("&&");
}

/** Carries out dispositions: the only code that changes anything outside the spool. */
export class Dispositions {
  /** The file outside the spool that each of the job's files was kept as. */
  readonly keptAs = new Map<string, string>();

  constructor(
    private readonly table: DataSetTable,
    private readonly catalog: Catalog,
    private readonly folder: JobFolder,
    private readonly log: (line: string) => void,
    private readonly report: Reporter,
  ) {}

  dispose({ name, place }: DataSetReference & { place: Place }, fate: Fate): void {
    if (fate === "DELETE") this.delete(name);
    // A data set that was there before the job stays changed, whether or not it is passed.
    else if (!isTemporary(name) && (fate === "KEEP" || this.table[name]?.isNew === false)) this.keep(name, place);
  }

  /** Writes a file outside the spool, after saving what it replaces. */
  keepFile(file: string, target: string, replaced: readonly string[] = [target]): void {
    const { store } = this.folder;
    const bytes = this.folder.read(file);
    for (const old of replaced) this.save(old, bytes);
    store.makeFolder(path.dirname(target));
    store.write(target, bytes, true);
    for (const old of replaced) if (store.realPath(old) !== store.realPath(target)) store.remove(old);
    this.catalog.index.forget();
    this.keptAs.set(file, target);
    this.log(`kept ${target}`);
  }

  private keep(name: string, place: Place): void {
    const entry = this.table[name];
    if (!entry) return;
    const existing = this.writableCopies(name);
    if (entry.members) this.keepLibrary(name, entry.changed ? entry.members : {}, existing);
    else if (entry.file && entry.changed) this.keepSequential(name, entry.file, existing, place);
    else if (!entry.file && !this.catalog.file(name) && existing.length === 0) this.keepEmpty(name);
    Object.assign(entry, { isNew: false, changed: false });
  }

  private keepSequential(name: string, file: string, existing: readonly string[], place: Place): void {
    const [decks, tapes] = this.catalog.writable;
    const extension = path.extname(file);
    const target = path.join(extension === ".aws" ? tapes : decks, safeName(name) + extension);
    this.keepFile(file, target, existing);
    const found = this.catalog.file(name);
    if (found === undefined || this.catalog.isWritable(found)) return;
    const message = `${name} is kept as ${target}, but later jobs will find ${found} first`;
    this.report({ ...place, severity: "warning", code: "data-set-hidden", message, hint: "remove or rename one" });
  }

  private keepLibrary(name: string, members: Readonly<Record<string, string>>, existing: readonly string[]): void {
    const { store } = this.folder;
    const library =
      existing.find((found) => store.kind(found) === "folder") ?? path.join(this.catalog.writable[0], safeName(name));
    if (!this.catalog.isWritable(library)) throw this.catalog.notWritable(library);
    store.makeFolder(library);
    this.catalog.index.forget();
    for (const [member, file] of Object.entries(members)) {
      if (this.keptAs.has(file)) continue;
      const target = path.join(library, safeName(member) + path.extname(file));
      const replaced = this.catalog.index.matches(library, member).filter((old) => this.catalog.isWritable(old));
      this.keepFile(file, target, replaced);
    }
  }

  private keepEmpty(name: string): void {
    const [decks] = this.catalog.writable;
    const target = path.join(decks, `${safeName(name)}.txt`);
    this.folder.store.makeFolder(decks);
    this.folder.store.write(target, new Uint8Array(0), true);
    this.catalog.index.forget();
    this.log(`kept ${target}, which is empty`);
  }

  private delete(name: string): void {
    const wasNew = this.table[name]?.isNew;
    if (wasNew && this.table[name]?.changed && !isTemporary(name)) {
      this.log(`${name} is not kept, for want of DISP=(NEW,KEEP); the spool has it`);
    }
    if (wasNew || isTemporary(name)) {
      delete this.table[name];
      return;
    }
    this.table[name] = null;
    for (const old of this.writableCopies(name)) {
      this.save(old);
      this.folder.store.remove(old);
      this.log(`deleted ${old}; the spool has a copy`);
    }
    this.catalog.index.forget();
    const other = this.catalog.file(name) ?? this.catalog.libraryFolders(name).at(0);
    if (other) this.log(`${other} is not deleted: a job changes only ${this.catalog.writable.join(" and ")}`);
  }

  private writableCopies(name: string): string[] {
    const { catalog } = this;
    // Another job may have kept something since the folders were listed.
    catalog.index.forget();
    return catalog.writable
      .flatMap((kept) => catalog.index.matches(kept, name))
      .filter((old) => catalog.isWritable(old));
  }

  /** Copies a file or library into the spool, unless it is about to be replaced by the same bytes. */
  private save(old: string, replacement?: Uint8Array, into = REPLACED): void {
    const { store } = this.folder;
    const kind = store.kind(old);
    const name = path.basename(old);
    if (kind === "folder") {
      const members = store.list(old).map((entry) => path.join(old, entry));
      const inside = members.filter(
        (member) => store.realPath(member) === path.join(store.realPath(old), path.basename(member)),
      );
      for (const member of inside) this.save(member, undefined, path.join(into, name));
    }
    if (kind !== "file") return;
    const bytes = store.read(old);
    if (replacement && sameBytes(bytes, replacement)) return;
    let copy = path.join(into, name);
    for (let n = 2; store.kind(this.folder.locate(copy)); n++) copy = path.join(into, `${n}-${name}`);
    store.makeFolder(this.folder.locate(into));
    store.write(this.folder.locate(copy), bytes, true);
    if (replacement) this.log(`what ${old} held is saved as ${copy}`);
  }
}
