import path from "node:path";
import { CARD_WIDTH } from "../media/deck.js";
import { isTape } from "../media/tape.js";
import { isEbcdic } from "../media/text-encoding.js";
import type { FileKind, InputFile, Library } from "../steps/step.js";
import { isSupplied } from "./catalog.js";
import { textComingIn } from "./code-pages.js";
import type { InputRecord, StepRecord } from "./job-record.js";
import { filesOfKind } from "./job-record.js";
import type { Location, Shelf } from "./locator.js";
import type { RunSettings } from "./settings.js";
import { type JobFolder, safeName } from "./spool.js";

/** Reads a step's files, and keeps a copy of each that came from outside, so that the step can be replayed. */
export class StepInputs {
  readonly records: InputRecord[] = [];
  private readonly opened = new Map<string | object, InputFile>();

  constructor(
    private readonly folder: JobFolder,
    private readonly stepFolder: string,
    private readonly earlier: readonly StepRecord[],
    private readonly settings: RunSettings,
  ) {}

  open(dd: string, location: Location, member?: string): InputFile {
    const key = location.in === "deck" ? location.file : `${dd} ${location.path}`;
    const file = this.opened.get(key) ?? this.read(dd, location, member);
    this.opened.set(key, file);
    return file;
  }

  /** Each is read only if its bytes are asked for. */
  writtenEarlier(kind: FileKind): InputFile[] {
    return filesOfKind(this.earlier, kind).map(({ dd, path, origin }) => {
      const contents = (): Uint8Array => this.open(dd, { in: "spool", path }).bytes;
      return {
        name: this.folder.locate(path),
        origin,
        get bytes() {
          return contents();
        },
      };
    });
  }

  library(dd: string, shelves: readonly Shelf[]): Library {
    return {
      folders: shelves.map(({ label }) => label),
      member: (name) => {
        for (const shelf of shelves) {
          const location = shelf.member(name);
          if (location) return this.open(dd, location, name);
        }
        return undefined;
      },
      memberNames: () => [...new Set(shelves.flatMap((shelf) => shelf.names()))],
    };
  }

  private read(dd: string, location: Location, member?: string): InputFile {
    const { codePage, options } = this.settings;
    const limit = options.limits["file-bytes"];
    if (location.in === "spool") {
      const origin = this.earlier.flatMap(({ files }) => files).find((file) => file.path === location.path)?.origin;
      const bytes = textComingIn(this.folder.read(location.path, limit), codePage);
      this.records.push({ dd, path: location.path, member });
      return { name: this.folder.locate(location.path), bytes, origin };
    }
    const file =
      location.in === "deck"
        ? location.file
        : { name: location.path, bytes: this.folder.store.read(location.path, limit) };
    const { name, bytes, firstLine } = file;
    // What comes with Deckflow is in its own code page, and is there for any replay.
    if (isSupplied(name) && member !== undefined && path.basename(path.dirname(name)).startsWith("SYS1.")) return file;
    const count = this.records.filter((record) => record.dd === dd).length;
    const label = member === undefined ? (count > 0 ? `${dd}-${count + 1}` : dd) : `${dd}.${member}`;
    const copy = `${this.stepFolder}/${safeName(label)}.in.${extensionFor(file)}`;
    this.folder.write(copy, bytes);
    this.records.push({ dd, path: copy, name, firstLine, member });
    return { ...file, bytes: textComingIn(bytes, codePage) };
  }
}

function extensionFor({ name, bytes }: InputFile): string {
  const own = /\.(core|obj|mod|aws|het|tap)$/i.exec(name)?.[1];
  return own?.toLowerCase() ?? (isTape(bytes) ? "aws" : isEbcdic(bytes, CARD_WIDTH) ? "ebc" : "txt");
}
