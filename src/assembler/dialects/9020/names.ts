import { SYSTEM_SYMBOLS } from "../../../media/monitor-services.js";
import { ABSOLUTE } from "../../base-registers.js";
import type { Scanner } from "../../full/first/scanner.js";
import type { Translation } from "../../full/first/translation.js";

/** The types that mark a system symbol, and one that is defined more than once. */
const SYSTEM_TYPE = "Y";
export const MULTIPLE_TYPE = "M";

/** In the symbol table a qualified name is NAME.Q. */
export function unqualified(name: string): string {
  return name.replace(/(?<=.)\.\w$/, "");
}

/** What QUAL has said. */
export class Qualifier {
  current = "";

  qualified(name: string, qualifier = this.current): string {
    return qualifier === "" ? name : `${name}.${qualifier}`;
  }

  /** A stop alone means no qualifier. The name of a control section never has one. */
  read(translation: Translation, scanner: Scanner): string {
    const at = scanner.at;
    const written = translation.name(scanner);
    if (!/^[A-Z][A-Z0-9$]*$/.test(written))
      throw scanner.flaw("illegal-character", "a symbol is a letter, then letters, digits and $", at);
    const isSection = translation.sections.find(written, "control") !== undefined;
    const name = this.qualified(written, scanner.accept(".") ? scanner.word() : isSection ? "" : this.current);
    if (name.length > written.length + 2)
      throw scanner.flaw("invalid-symbol", "a qualifier is one letter or digit", at);
    return name;
  }
}

/** The symbols that the program uses and does not define, if they are the monitor's. */
export function defineSystemSymbols(translation: Translation): void {
  for (const symbol of translation.table.allSymbols()) {
    const value = symbol.statement === 0 ? SYSTEM_SYMBOLS.get(unqualified(symbol.name)) : undefined;
    if (value === undefined) continue;
    symbol.type = SYSTEM_TYPE;
    translation.define(symbol, ABSOLUTE, value, translation.count);
  }
}
