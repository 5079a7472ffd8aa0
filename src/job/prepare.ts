import path from "node:path";
import { DEFAULT_LIMITS, type Limits } from "../diagnostics/limits.js";
import type { DialectName } from "../media/dialect-names.js";
import type { CodePageName } from "../media/ebcdic.js";
import type { MediaFile } from "../media/media-file.js";
import { Catalog, type CatalogFolders, type FolderIndex } from "./catalog.js";
import type { ReadingHost } from "./control-reader.js";
import { VERSION } from "./installation.js";
import { Locator } from "./locator.js";
import type { Job } from "./model.js";
import { readJobs } from "./read-jobs.js";
import type { RunSettings } from "./settings.js";
import type { Store } from "./store.js";

/** What the command line, the library and a lab may each say about a run. */
export interface Preferences {
  readonly catalogs?: readonly string[];
  readonly dialect?: DialectName;
  readonly model?: string;
  readonly strict?: boolean;
  readonly date?: Date;
  readonly translate?: boolean;
  readonly trace?: boolean;
  readonly limits?: Partial<Limits>;
  readonly codePage?: CodePageName;
}

export function settingsFor(
  deck: string,
  preferences: Preferences,
  folders: Partial<CatalogFolders> = {},
): RunSettings {
  const {
    catalogs = [],
    dialect,
    model,
    strict = false,
    date,
    translate = true,
    trace = false,
    codePage,
  } = preferences;
  const limits = { ...DEFAULT_LIMITS, ...preferences.limits };
  return {
    folders: { beside: path.dirname(deck), catalogs, workspace: ".", ...folders },
    options: {
      dialect,
      model,
      strict,
      date: date ?? localTime(),
      timed: !date,
      translate,
      trace,
      limits,
      version: VERSION,
    },
    codePage,
  };
}

/** Steps read their clock as UTC, and a machine room's clock shows local time. */
function localTime(): Date {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000);
}

/** The jobs in a deck, with its procedures taken from the catalog. */
export function jobsIn(
  deck: MediaFile,
  { folders, options }: RunSettings,
  store: Store,
  index: FolderIndex,
): Promise<Job[]> {
  const locator = new Locator(store, new Catalog(store, index, folders));
  const library: ReadingHost["library"] = (names) => {
    const shelves = names.map((name) => locator.library(name));
    return {
      folders: names,
      member: (name) => {
        const found = shelves.map((shelf) => shelf.member(name)).find((location) => location !== undefined);
        return found?.in === "catalog"
          ? { name: found.path, bytes: store.read(found.path, options.limits["file-bytes"]) }
          : undefined;
      },
      memberNames: () => shelves.flatMap((shelf) => shelf.names()),
    };
  };
  return readJobs(deck, { limits: options.limits, library }, options.dialect);
}
