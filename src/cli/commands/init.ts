import path from "node:path";
import { DISK } from "../../job/disk-store.js";
import { INSTALLATION } from "../../job/installation.js";
import type { Arguments } from "../command.js";
import { log, printLines } from "../terminal.js";

const EXAMPLE_FOLDERS = ["jobs", "decks", "tapes"];

/** The SYS1 libraries stay where they are installed, so that a workspace always has those of the Deckflow that runs it. */
function exampleFiles(folder: string): string[] {
  return DISK.list(path.join(INSTALLATION, folder))
    .filter((entry) => !entry.startsWith("SYS1."))
    .map((entry) => path.join(folder, entry))
    .flatMap((entry) => (DISK.kind(path.join(INSTALLATION, entry)) === "folder" ? exampleFiles(entry) : [entry]));
}

export async function init({ positionals: [folder] }: Arguments): Promise<number> {
  const files = EXAMPLE_FOLDERS.flatMap(exampleFiles);
  const absent = files.filter((file) => !DISK.kind(path.join(folder, file)));
  for (const name of EXAMPLE_FOLDERS) DISK.makeFolder(path.join(folder, name));
  for (const file of absent) {
    DISK.makeFolder(path.join(folder, path.dirname(file)));
    DISK.write(path.join(folder, file), DISK.read(path.join(INSTALLATION, file)));
  }
  if (absent.length < files.length)
    log(`${files.length - absent.length} files were already there, and are left as they are`);
  const quoted = /^[\w./-]+$/.test(folder) ? folder : `'${folder}'`;
  printLines([
    `Laid out ${absent.length} files in ${folder}. Try:`,
    "",
    `  cd ${quoted}`,
    "  deckflow run jobs/four-steps.jcl",
  ]);
  return 0;
}
