import path from "node:path";
import { Refusal } from "../diagnostics/diagnostic.js";
import { SUPPLIED_FOLDERS } from "./installation.js";
import type { Store } from "./store.js";

/** In order of preference. */
const KNOWN_EXTENSIONS =
  "txt jcl proc asm bal mlc mac cpy inc dat data obj ebc mod aws het tap core prt deck ipl crd cbn".split(" ");

export const DECKS = "decks";
const TAPES = "tapes";

export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== ".." && !path.isAbsolute(relative);
}

export function isSupplied(file: string): boolean {
  return SUPPLIED_FOLDERS.some((folder) => file.startsWith(folder + path.sep));
}

function preference(entry: string): number {
  return KNOWN_EXTENSIONS.indexOf(path.extname(entry).slice(1).toLowerCase());
}

/** The name by which job control calls a file. */
function bareName(entry: string): string {
  return (preference(entry) < 0 ? entry : entry.slice(0, -path.extname(entry).length)).toUpperCase();
}

/** Folders' contents by the names that job control may use. Jobs share one, so that a folder is listed once. */
export class FolderIndex {
  private readonly folders = new Map<string, Map<string, string[]>>();

  constructor(private readonly store: Store) {}

  /** Best first. A name is only ever compared with the entries, so it cannot lead out of the folder. */
  matches(folder: string, name: string): string[] {
    return (this.entries(folder).get(name.toUpperCase()) ?? []).map((entry) => path.join(folder, entry));
  }

  names(folder: string): string[] {
    return [...new Set([...this.entries(folder).values()].map(([entry]) => bareName(entry)))];
  }

  forget(): void {
    this.folders.clear();
  }

  private entries(folder: string): Map<string, string[]> {
    const known = this.folders.get(folder);
    if (known) return known;
    const entries = this.store.list(folder).filter((entry) => !entry.startsWith("."));
    const index = new Map<string, string[]>();
    const add = (name: string, entry: string): void => void index.set(name, [...(index.get(name) ?? []), entry]);
    for (const entry of entries.sort()) add(entry.toUpperCase(), entry);
    const withExtension = entries.filter((entry) => preference(entry) >= 0);
    for (const entry of withExtension.sort((a, b) => preference(a) - preference(b))) add(bareName(entry), entry);
    this.folders.set(folder, index);
    return index;
  }
}

export interface CatalogFolders {
  /** The job deck's own folder. Without one, nothing is found beside the deck. */
  readonly beside?: string;
  readonly catalogs: readonly string[];
  /** The folder that holds `decks/` and `tapes/`. */
  readonly workspace: string;
}

/** The folders in which a deck may read, and what they hold. */
export class Catalog {
  /** The two folders in which it may also write. */
  readonly writable: readonly string[];
  private readonly own: readonly string[];
  private readonly folders: readonly string[];

  constructor(
    private readonly store: Store,
    readonly index: FolderIndex,
    private readonly places: CatalogFolders,
  ) {
    const { beside, catalogs, workspace } = places;
    this.writable = [path.join(workspace, DECKS), path.join(workspace, TAPES)];
    this.own = [...new Set([...(beside === undefined ? [] : [beside]), ...catalogs, ...this.writable])];
    this.folders = [...this.own, ...SUPPLIED_FOLDERS];
  }

  /** Where a data set is looked for, for messages. */
  get searched(): string {
    return this.own.map((folder) => path.join(folder, path.sep)).join(", ");
  }

  file(name: string): string | undefined {
    return this.first(this.everywhere(name), "file");
  }

  /** A library's members may lie in several folders of its name. */
  libraryFolders(name: string): string[] {
    return this.everywhere(name)
      .filter((found) => this.store.kind(found) === "folder")
      .map((found) => this.contained(found));
  }

  /** `trusted` is for a folder that the user named. */
  member(folders: readonly string[], name: string, trusted = false): string | undefined {
    const matches = folders.flatMap((folder) => this.index.matches(folder, name));
    return trusted ? matches.find((found) => this.store.kind(found) === "file") : this.first(matches, "file");
  }

  names(): string[] {
    return this.own.flatMap((folder) => this.index.names(folder));
  }

  /** What PATH= names. It need not exist. */
  atPath(relative: string): string {
    const { beside, workspace } = this.places;
    return this.contained(path.isAbsolute(relative) ? relative : path.join(beside ?? workspace, relative));
  }

  isWritable(file: string): boolean {
    return this.isInsideAny(this.writable, file);
  }

  notWritable(file: string): Refusal {
    return new Refusal(
      "outside-catalog",
      `${file} leads outside ${this.writable.join(" and ")}, where a deck may write`,
    );
  }

  private everywhere(name: string): string[] {
    return this.folders.flatMap((folder) => this.index.matches(folder, name));
  }

  private first(candidates: readonly string[], kind: "file" | "folder"): string | undefined {
    const found = candidates.find((candidate) => this.store.kind(candidate) === kind);
    return found && this.contained(found);
  }

  private isInsideAny(folders: readonly string[], file: string): boolean {
    const real = this.store.realPath(file);
    return folders.some((folder) => isInside(this.store.realPath(folder), real));
  }

  private contained(file: string): string {
    if (isSupplied(path.normalize(file)) || this.isInsideAny(this.folders, file)) return file;
    throw new Refusal("outside-catalog", `${file} leads outside the folders that a deck may read: ${this.searched}`, {
      hint: "name its folder with --catalog DIR, or the file with --dd NAME=FILE",
    });
  }
}
