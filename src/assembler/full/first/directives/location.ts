import { roundUp } from "../../../../media/bytes.js";
import type { Directive } from "../../dialect.js";
import { absolute, flawIn } from "../../evaluate.js";
import { ADDRESS_LIMIT } from "../translation.js";

export const org: Directive = (translation, scanner) => {
  const { record, language } = translation;
  const section = translation.currentSection();
  record.type = "origin";
  if (language.isFussy) translation.refuseLabel();
  else translation.defineLabel(1, "U");
  let location = section.length;
  if (!scanner.hasNoOperands) {
    const value = translation.valueNow(scanner, translation.operands);
    scanner.finish();
    location = value.value;
    if (value.section !== section.number) {
      throw flawIn(
        value,
        "invalid-origin",
        "ORG needs an address in the current section",
        "count from a name in it, as in ORG TABLE+64",
      );
    }
    if (location < 0 || location + translation.sections.firstOrigin >= ADDRESS_LIMIT) {
      throw flawIn(
        value,
        "invalid-origin",
        `this address is ${location < 0 ? "before the start of the section" : "past X'FFFFFF'"}`,
      );
    }
  }
  record.location = location;
  translation.moveTo(location);
};

export const cnop: Directive = (translation, scanner) => {
  const { operands, record, language } = translation;
  const at = scanner.at;
  record.type = "cnop";
  const offset = absolute(translation.valueNow(scanner, operands), "the byte");
  scanner.comma("the boundary");
  const boundary = absolute(translation.valueNow(scanner, operands), "the boundary");
  scanner.finish();
  if ((boundary !== 4 && boundary !== 8) || offset < 0 || offset >= boundary || offset % 2 !== 0) {
    throw scanner.flaw("invalid-cnop", "CNOP takes 0,4 or 2,4 or 0,8 or 2,8 or 4,8 or 6,8", at);
  }
  translation.occupy((offset - roundUp(translation.currentSection().location, 2)) & (boundary - 1), 2);
  if (language.isFussy) translation.refuseLabel();
  else translation.defineLabel(1, "I");
};

export const ltorg: Directive = (translation) => {
  translation.record.type = "pool";
  translation.occupy(0, 8);
  translation.defineLabel(1, "U");
  translation.afterwards = () => translation.literals.lay();
};

export const end: Directive = (translation, scanner) => {
  const { sections, literals, language } = translation;
  translation.record.type = "end";
  translation.afterwards = () => {
    const home = language.lastPool === "here" ? sections.latestControl : sections.firstControl();
    if (literals.isEmpty || !home) return;
    sections.enter(home);
    translation.moveTo(roundUp(language.lastPool === "here" ? home.location : home.length, 8));
    literals.lay();
  };
  translation.refuseLabel();
  if (scanner.isAtEnd || scanner.peek() === ",") return;
  translation.expressions.expression(scanner, translation.operands);
  // A second operand names the translator that made the source.
  if (language.isFussy || scanner.peek() !== ",") scanner.finish();
};
