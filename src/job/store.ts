/** The files that jobs run among: the disk's, or the library's own in memory. A failure is thrown as a Refusal. */
export interface Store {
  kind(path: string): "file" | "folder" | undefined;
  /** Refuses a file of more than `limit` bytes. */
  read(path: string, limit?: number): Uint8Array;
  /** The names in a folder; none if there is no such folder. */
  list(path: string): string[];
  /** The file appears whole or not at all. A `lasting` one is on the disk before this returns. */
  write(path: string, bytes: Uint8Array, lasting?: boolean): void;
  /** Makes the folder and its parents. False if it was there already. */
  makeFolder(path: string): boolean;
  remove(path: string): void;
  /** The absolute path with symbolic links followed, as far as it exists. */
  realPath(path: string): string;
}
