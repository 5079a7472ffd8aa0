import { roundUp } from "../../../../media/bytes.js";
import { Flaw } from "../../../macro/faults.js";
import type { Directive } from "../../dialect.js";
import { inRange } from "../../evaluate.js";
import type { Section, SectionKind } from "../../symbol-table.js";
import { ADDRESS_LIMIT, type Translation } from "../translation.js";
import { readConstants } from "./data.js";

function nameSection(translation: Translation, section: Section): void {
  const symbol = section.name === "" ? undefined : translation.newLabel(section.name);
  if (!symbol) return;
  symbol.type = "J";
  translation.define(symbol, section.number, 0);
}

function enterSection(translation: Translation, kind: SectionKind): void {
  const { sections, record, language, table } = translation;
  const name = translation.labelName(kind !== "dummy") ?? "";
  const known = sections.find(name, kind);
  record.type = "section";
  if (known && !language.resumesSections) {
    const message = `${name || "the unnamed section"} has been begun before, and a section cannot be resumed`;
    throw new Flaw("section-resumed", message, {
      at: 0,
      width: name.length || 1,
      hint: "keep all of a section's statements together",
    });
  }
  const section = sections.enter(known ?? sections.add(name, kind));
  record.section = section.number;
  record.location = section.location;
  if (known) record.label = table.find(name)?.position ?? 0;
  else nameSection(translation, section);
}

export const csect: Directive = (translation) => enterSection(translation, "control");
export const com: Directive = (translation) => enterSection(translation, "common");

export const dsect: Directive = (translation) => {
  enterSection(translation, "dummy");
  if (translation.statement.label === "" && translation.language.isFussy)
    throw new Flaw("label-required", "a DSECT needs a name", { at: 0 });
};

export const start: Directive = (translation, scanner) => {
  const { sections, statement } = translation;
  if (sections.latestControl) {
    throw new Flaw("misplaced-start", "START must come before anything that begins a section", {
      at: statement.operationAt,
      hint: "use CSECT here",
    });
  }
  enterSection(translation, "control");
  if (scanner.hasNoOperands) return;
  sections.firstOrigin = roundUp(
    inRange(translation.valueNow(scanner, translation.operands), "the origin", 0, ADDRESS_LIMIT - 8),
    8,
  );
  scanner.finish();
};

export const dxd: Directive = (translation, scanner) => {
  const name = translation.labelName(true);
  if (name === undefined) throw new Flaw("label-required", "a DXD needs a name", { at: 0 });
  const { first, length } = readConstants(translation, scanner, translation.operands, "storage", 0);
  translation.operands.length = 0;
  nameSection(
    translation,
    Object.assign(translation.sections.add(name, "pseudo-register"), { length, boundary: first.boundary || 1 }),
  );
};
