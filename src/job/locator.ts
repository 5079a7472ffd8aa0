import { Refusal } from "../diagnostics/diagnostic.js";
import { nearest } from "../diagnostics/suggest.js";
import type { MediaFile } from "../media/media-file.js";
import type { Catalog } from "./catalog.js";
import { type DataSetTable, isTemporary } from "./data-sets.js";
import type { StepRecord } from "./job-record.js";
import type { DataPart, DataSetReference } from "./model.js";
import type { Store } from "./store.js";

/** Where the contents of a DD lie now. */
export type Location =
  | { readonly in: "spool"; readonly path: string }
  | { readonly in: "catalog"; readonly path: string }
  | { readonly in: "deck"; readonly file: MediaFile };

/** One library of a concatenation. */
export interface Shelf {
  readonly label: string;
  member(name: string): Location | undefined;
  names(): string[];
}

/** Finds data: first among what the job has written, then in the catalog. */
export class Locator {
  constructor(
    private readonly store: Store,
    private readonly catalog: Catalog,
    private readonly table: DataSetTable = {},
    private readonly earlier: readonly StepRecord[] = [],
  ) {}

  file(part: DataPart): Location | undefined {
    switch (part.type) {
      case "in-stream":
        return { in: "deck", file: part.file };
      case "data-set":
        return part.member === undefined ? this.dataSet(part.name) : this.library(part.name).member(part.member);
      case "step-file": {
        const path = this.earlier[part.step]?.files.findLast(({ dd }) => dd === part.dd)?.path;
        return path === undefined ? undefined : { in: "spool", path };
      }
      case "path":
      case "file": {
        const path = this.pathOf(part);
        return this.store.kind(path) === "file" ? { in: "catalog", path } : undefined;
      }
      default:
        return undefined;
    }
  }

  pathOf(part: DataPart & { path: string }): string {
    return part.type === "path" ? this.catalog.atPath(part.path) : part.path;
  }

  shelf(part: DataPart): Shelf | undefined {
    if (part.type === "data-set") return this.library(part.name);
    if (part.type !== "path" && part.type !== "file") return undefined;
    const folder = this.pathOf(part);
    return this.folderShelf(folder, [folder], {}, part.type === "file");
  }

  library(name: string): Shelf {
    const folders = this.isCatalogued(name) ? this.catalog.libraryFolders(name) : [];
    return this.folderShelf(name, folders, this.table[name]?.members ?? {}, false);
  }

  /** Whether there is such a data set, even an empty one. */
  exists({ name }: DataSetReference): boolean {
    if (this.table[name]) return true;
    return this.isCatalogued(name) && (this.catalog.file(name) ?? this.catalog.libraryFolders(name)[0]) !== undefined;
  }

  missing(dd: string, part: DataPart): Refusal {
    const remedy = `name a file for it with --dd ${dd}=FILE`;
    const refuse = (message: string, hint: string): Refusal =>
      new Refusal("data-set-not-found", message, { ...part.place, hint });
    if (part.type === "step-file")
      return refuse(`${this.earlier[part.step]?.name} wrote nothing on ${part.dd}`, remedy);
    if (part.type === "path" || part.type === "file")
      return refuse(`${dd} names ${this.pathOf(part)}, which is not a file`, remedy);
    if (part.type !== "data-set") return refuse(`${dd} has no data`, remedy);
    const { name, member } = part;
    if (member !== undefined && this.exists(part)) {
      const meant = nearest(member, this.library(name).names());
      return refuse(`${name} has no member ${member}`, meant ? `did you mean ${meant}? Otherwise ${remedy}` : remedy);
    }
    if (isTemporary(name))
      return refuse(`no earlier step has passed ${name}`, "the step that writes it needs DISP=(NEW,PASS)");
    if (this.exists(part))
      return refuse(`${name} is a library`, `name a member, as in DSN=${name}(MEMBER), or ${remedy}`);
    const meant = nearest(name, this.catalog.names());
    const hint = `${meant ? `did you mean ${meant}? Otherwise ` : ""}${remedy}, or its folder with --catalog DIR`;
    return refuse(
      `the data set ${name}${member ? `(${member})` : ""} was not found (looked in ${this.catalog.searched})`,
      hint,
    );
  }

  private isCatalogued(name: string): boolean {
    const entry = this.table[name];
    return !isTemporary(name) && entry !== null && !entry?.isNew;
  }

  private dataSet(name: string): Location | undefined {
    const own = this.table[name]?.file;
    if (own !== undefined) return { in: "spool", path: own };
    const path = this.isCatalogued(name) ? this.catalog.file(name) : undefined;
    return path === undefined ? undefined : { in: "catalog", path };
  }

  private folderShelf(name: string, folders: string[], own: Readonly<Record<string, string>>, trusted: boolean): Shelf {
    return {
      label: name,
      member: (member) => {
        if (Object.hasOwn(own, member)) return { in: "spool", path: own[member] };
        const path = this.catalog.member(folders, member, trusted);
        return path === undefined ? undefined : { in: "catalog", path };
      },
      names: () => [...Object.keys(own), ...folders.flatMap((folder) => this.catalog.index.names(folder))],
    };
  }
}
