import { existsSync, readFileSync } from "node:fs";
import path from "node:path";

function packageFolder(folder: string): string {
  const parent = path.dirname(folder);
  return parent === folder || existsSync(path.join(folder, "package.json")) ? folder : packageFolder(parent);
}

/** Where Deckflow is installed, with its examples and supplied libraries. */
export const INSTALLATION = packageFolder(path.dirname(__dirname));

export const VERSION: string = JSON.parse(readFileSync(path.join(INSTALLATION, "package.json"), "utf8")).version;

export const SUPPLIED_FOLDERS = ["decks", "tapes"].map((name) => path.join(INSTALLATION, name));
