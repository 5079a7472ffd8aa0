import {
  AND,
  combineFields,
  compareFields,
  EXCLUSIVE_OR,
  moveField,
  NUMERICS,
  OR,
  ZONES,
} from "../arithmetic/fields.js";
import { TABLE_LENGTH } from "../operations/characters.js";
import { ADDRESS_MASK } from "../storage.js";
import { LOGICAL, NONZERO, READY, SIGNED } from "./lazy-code.js";
import type { Site } from "./site.js";
import type { Value, Writer } from "./writer.js";

/** `field` is the second byte: a number, or under EX an expression. */
export type StorageTemplate = (out: Writer, site: Site, field: Value) => void;

/** Up to this length a move or comparison is written out. */
const LONGEST_UNROLLED = 96;

function lengthOf(field: Value): Value {
  return typeof field === "number" ? field + 1 : `(${field}+1)`;
}

/** Words, then what is left, each as its offset and its size in bits. */
export function pieces(length: number): [number, number][] {
  const words = Array.from({ length: length >> 2 }, (_, i): [number, number] => [4 * i, 32]);
  if (length & 2) words.push([length & ~3, 16]);
  if (length & 1) words.push([length - 1, 8]);
  return words;
}

function immediate(operator: string): StorageTemplate {
  return (out, _, data) => {
    out.willStore("a", 1);
    out.setCode(NONZERO, `bytes[a]${operator}=${data}`);
  };
}

function combination(how: number): StorageTemplate {
  return (out, _, field) => {
    const length = lengthOf(field);
    out.willFetch("b", length);
    out.willStore("a", length);
    out.add(`t=${out.callee(combineFields)}(storage,a,b,${length},${how});`);
    if (how !== NUMERICS && how !== ZONES) out.setCode(READY, "t");
  };
}

/** An instruction that uses no general register is left to the interpreter's own operation. */
function called(setsCode: boolean): StorageTemplate {
  return (out, { definition }, field) => {
    out.call(definition.operation, [field, "a", "b"], setsCode);
    out.add(`if(translator.isDisturbed)${out.leave}`);
  };
}

export const STORAGE_TEMPLATES: Readonly<Record<string, StorageTemplate>> = {
  MVI(out, _, data) {
    out.willStore("a", 1);
    out.add(`bytes[a]=${data};`);
  },
  CLI(out, _, data) {
    out.willFetch("a", 1);
    out.setCode(SIGNED, "bytes[a]", data);
  },
  TM(out, _, mask) {
    out.willFetch("a", 1);
    out.add(`t=bytes[a]&${mask};`);
    out.setCode(READY, `t===0?0:t===${mask}?3:1`);
  },
  NI: immediate("&"),
  OI: immediate("|"),
  XI: immediate("^"),

  MVC(out, _, field) {
    const length = lengthOf(field);
    out.willFetch("b", length);
    out.willStore("a", length);
    const general = `${out.callee(moveField)}(storage,a,b,${length});`;
    if (typeof length === "string" || length > LONGEST_UNROLLED) out.add(general);
    else {
      const moves = pieces(length).map(
        ([at, bits]) => `view.setInt${bits}(a+${at},view.getInt${bits}(b+${at},true),true);`,
      );
      out.add(`if(a>b&&a<b+4)${general}else{${moves.join("")}}`);
    }
  },
  CLC(out, _, field) {
    const length = lengthOf(field);
    out.willFetch("a", length);
    out.willFetch("b", length);
    if (typeof length === "string" || length > LONGEST_UNROLLED / 3) {
      out.setCode(READY, `${out.callee(compareFields)}(storage,a,b,${length})`);
      return;
    }
    const read = (field: string, [at, bits]: number[]): string =>
      `view.get${bits === 32 ? "Int" : "Uint"}${bits}(${field}+${at})`;
    out.add(
      `${pieces(length)
        .map((piece) => `(t=${read("a", piece)})===(u=${read("b", piece)})`)
        .join("&&")};`,
    );
    out.setCode(LOGICAL, "t", "u");
  },
  NC: combination(AND),
  OC: combination(OR),
  XC: combination(EXCLUSIVE_OR),
  MVN: combination(NUMERICS),
  MVZ: combination(ZONES),
  TR(out, site, field) {
    const length = lengthOf(field);
    out.willStore("a", length);
    // Near the end of storage only the entries that are used need exist.
    out.add(
      `if(cpu.canFetchAtOnce(b,${TABLE_LENGTH}))for(u=a+${length}|0;a<u;a=a+1|0)bytes[a]=bytes[b+bytes[a]|0];else{`,
    );
    out.call(site.definition.operation, [field, "a", "b"], false);
    out.add("}");
  },
  TRT(out, _, field) {
    const [length, first, second] = [lengthOf(field), out.register(1), out.register(2)];
    out.willFetch("a", length);
    out.willFetch("b", TABLE_LENGTH);
    out.add(`for(u=0;(t=bytes[b+bytes[a+u]])===0&&u<${field};)u++;if(t!==0){`);
    out.set(1, `${first}&${~ADDRESS_MASK}|a+u`);
    out.set(2, `${second}&-256|t`);
    out.add("}");
    out.setCode(READY, `t===0?0:u===${field}?2:1`);
  },
  ...Object.fromEntries(["AP", "SP", "ZAP", "CP", "SRP", "ED"].map((mnemonic) => [mnemonic, called(true)])),
  ...Object.fromEntries(["MP", "DP", "PACK", "UNPK", "MVO"].map((mnemonic) => [mnemonic, called(false)])),
};
