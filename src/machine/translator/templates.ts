import { SHORT, SIGN } from "../arithmetic/hex-float.js";
import { addLong, multiplyLong, UNUSUAL } from "../arithmetic/long-float.js";
import { FLOAT_MEANINGS, type FloatMeaning } from "../operations/floating-point.js";
import { STANDARD_OPERATIONS } from "../operations/standard.js";
import { isBranch } from "./branch-templates.js";
import { DECIMAL_TEMPLATES } from "./decimal-templates.js";
import { READY } from "./lazy-code.js";
import { REGISTER_TEMPLATES, type Template, type Templates } from "./register-templates.js";
import type { Site } from "./site.js";
import { STORAGE_TEMPLATES, type StorageTemplate } from "./storage-templates.js";

const PLAIN_LOADS = ["LDR", "LD", "LER", "LE"];

function floatTemplate(mnemonic: string, { action, mode, inStorage, setsCode }: FloatMeaning): Template {
  const isShort = (mode & SHORT) !== 0;
  const shortcut = /^[AS]DR?$/.test(mnemonic) ? addLong : /^MDR?$/.test(mnemonic) ? multiplyLong : undefined;
  return (out, site) => {
    const { r1, r2 } = site;
    if (inStorage) {
      out.locate(site);
      out.willFetch("a", isShort ? 4 : 8);
    }
    const [high, low] = inStorage ? ["view.getInt32(a)", "view.getInt32(a+4)"] : [`floats[${r2}]`, `floats[${r2 + 1}]`];
    if (PLAIN_LOADS.includes(mnemonic)) out.add(`floats[${r1}]=${high};${isShort ? "" : `floats[${r1 + 1}]=${low};`}`);
    else if (!shortcut) out.call(action, [r1, high, isShort ? 0 : low, mode], setsCode);
    else {
      const sign = mnemonic.startsWith("S") ? `^${SIGN}` : "";
      out.add(`if((e=${out.callee(shortcut)}(floats,${r1},${high}${sign},${low}))===${UNUSUAL}){`);
      out.call(action, [r1, high, low, mode], setsCode);
      out.add("}else{");
      if (setsCode) out.setCode(READY, "e");
      out.add("}");
    }
  };
}

function floatStore(words: number): Template {
  return (out, site) => {
    out.locate(site);
    out.willStore("a", 4 * words);
    for (let i = 0; i < words; i++) out.add(`view.setInt32(a+${4 * i},floats[${site.r1 + i}]);`);
  };
}

function storageTemplate(template: StorageTemplate): Template {
  return (out, site) => {
    out.locate(site);
    template(out, site, site.field);
  };
}

const execute: Template = (out, site) => {
  const { subject, r1 } = site;
  if (!subject) return;
  out.declineIf(`(${out.addressOf(site)})!==${subject.address}`);
  out.add(`e=${subject.field}${r1 > 0 ? `|${out.register(r1)}&255` : ""};`);
  out.locate(subject);
  STORAGE_TEMPLATES[subject.definition.mnemonic](out, subject, "e");
};

export const TEMPLATES: Templates = {
  ...REGISTER_TEMPLATES,
  ...Object.fromEntries(Object.entries(STORAGE_TEMPLATES).map(([name, template]) => [name, storageTemplate(template)])),
  ...Object.fromEntries(FLOAT_MEANINGS.map(([name, meaning]) => [name, floatTemplate(name, meaning)])),
  ...DECIMAL_TEMPLATES,
  STE: floatStore(1),
  STD: floatStore(2),
  EX: execute,
};

/** An instruction that a model or supervisor performs in its own way has no template. */
function isStandard({ definition: { mnemonic, operation, registerBits }, field }: Site): boolean {
  return operation === STANDARD_OPERATIONS[mnemonic] && (field & registerBits) === 0;
}

export function canTranslate(site: Site): boolean {
  const { subject, definition } = site;
  if (!isStandard(site)) return false;
  if (definition.mnemonic !== "EX") return definition.mnemonic in TEMPLATES || isBranch(site);
  return subject !== undefined && isStandard(subject) && subject.definition.mnemonic in STORAGE_TEMPLATES;
}
