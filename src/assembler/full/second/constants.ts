import { writeNumber } from "../../../media/bytes.js";
import type { RldItem } from "../../../media/object-cards.js";
import { ABSOLUTE } from "../../base-registers.js";
import { Flaw } from "../../macro/faults.js";
import { flawIn, inRange, type Value } from "../evaluate.js";
import { DamagedText, ITEM, type ItemReader } from "../text/items.js";
import { baseAndDisplacement } from "./addresses.js";
import type { Assembled, Assembly } from "./assembly.js";

const RLD_TYPES: Readonly<Record<string, RldItem["type"]>> = { V: "V", Q: "Q", J: "CXD" };

/** Copies the low `bits` of the bytes that end at `end` to the bit at `position`. */
function putBits(code: Uint8Array, position: number, source: Uint8Array, end: number, bits: number): void {
  if (position + bits > 8 * code.length) throw new DamagedText();
  if ((position | bits) % 8 === 0) {
    for (let from = end - bits / 8, to = position / 8; from < end; ) code[to++] = source[from++];
    return;
  }
  for (let bit = 0; bit < bits; bit++) {
    const [from, to] = [8 * end - bits + bit, position + bit];
    code[to >> 3] |= ((source[from >> 3] >> (7 - (from & 7))) & 1) << (7 - (to & 7));
  }
}

export function assembleConstants(assembly: Assembly, assembled: Assembled): void {
  const { record } = assembled;
  if (record.isRejected) return;
  assembly.spend(record.length);
  assembled.code = new Uint8Array(record.length);
  const reader = record.operands();
  while (reader.hasMore) {
    reader.expect(ITEM.constant);
    const type = String.fromCharCode(reader.take());
    const [duplication, offset, count] = [reader.take(4), reader.take(4), reader.take(2)];
    const valuesAt = reader.at;
    let position = offset;
    if (offset < 0 || (count === 0 && duplication !== 0)) throw new DamagedText();
    // With no copies the values are still read, so that their symbols are checked.
    for (let copy = 0; copy < Math.max(duplication, 1); copy++) {
      reader.at = valuesAt;
      for (let index = 0; index < count; index++)
        position += putValue(assembly, assembled, reader, type, duplication > 0 ? position : -1);
    }
  }
}

/** Returns the bits that the value takes. With a negative `position` it is put nowhere. */
function putValue(
  assembly: Assembly,
  assembled: Assembled,
  reader: ItemReader,
  type: string,
  position: number,
): number {
  const item = reader.take();
  const bits = reader.take(item === ITEM.bytes ? 4 : 1);
  if (bits <= 0 || (item !== ITEM.bytes && (item !== ITEM.address || bits > 32))) throw new DamagedText();
  if (item === ITEM.bytes) {
    reader.skip(Math.ceil(bits / 8));
    if (position >= 0) putBits(assembled.code, position, reader.bytes, reader.at, bits);
    return bits;
  }
  const address = assembled.location + Math.max(position >> 3, 0);
  assembly.evaluator.location = address;
  assembly.evaluator.length = Math.ceil(bits / 8);
  const value = addressValue(assembly, reader, type);
  if (position < 0) return bits;
  const word = new Uint8Array(4);
  writeNumber(word, 0, 4, type === "Q" ? 0 : value.value);
  putBits(assembled.code, position, word, 4, bits);
  if (bits < 32 && (value.value >= 2 ** bits || value.value < -(2 ** (bits - 1)))) {
    assembly.flag(
      flawIn(
        value,
        "truncated",
        `${value.value} does not fit in ${bits % 8 ? `${bits} bits` : bits === 8 ? "one byte" : `${bits / 8} bytes`}`,
      ),
    );
  }
  if (type === "J") assembly.relocate(assembled, { relocation: 0, address, length: 4, type: "CXD", subtract: false });
  else relocate(assembly, assembled, value, { address, length: bits / 8, type: RLD_TYPES[type] ?? "A" });
  return bits;
}

function addressValue(assembly: Assembly, reader: ItemReader, type: string): Value {
  const { evaluator, table } = assembly;
  if (type === "V" && assembly.dialect.language.isSelfContained) return ownExternal(assembly, reader);
  const value = evaluator.evaluate(reader);
  if (type === "S") {
    const halfword = baseAndDisplacement(assembly, value, reader.isAbsent() ? undefined : evaluator.evaluate(reader));
    return { ...value, value: halfword, section: ABSOLUTE, relocation: [] };
  }
  const kind = table.sections[value.section]?.kind;
  if (type !== "Q" || kind === "dummy" || kind === "pseudo-register") return value;
  throw flawIn(value, "invalid-constant", "a Q constant needs the name of a DXD or a DSECT");
}

/** Without a linker, a V constant can name only a section or an entry of its own source. */
function ownExternal({ evaluator, table }: Assembly, reader: ItemReader): Value {
  let value: Value;
  try {
    value = evaluator.evaluate(reader);
  } catch (error) {
    if (!(error instanceof Flaw)) throw error;
    throw new Flaw(
      "unresolved-external",
      `no CSECT or ENTRY of this source is named ${error.details?.subject}`,
      error.details,
    );
  }
  const { leftmost, section } = value;
  if (
    leftmost?.isEntry ||
    (leftmost?.name === table.sections[section]?.name && table.sections[section].kind === "control")
  )
    return value;
  throw flawIn(
    value,
    "unresolved-external",
    `${leftmost?.name} is not a CSECT or an ENTRY`,
    `write A(${leftmost?.name}), or add ENTRY ${leftmost?.name}`,
  );
}

function relocate(
  assembly: Assembly,
  assembled: Assembled,
  value: Value,
  item: Pick<RldItem, "address" | "length" | "type">,
): void {
  for (const term of value.relocation) {
    const { kind, esdId } = assembly.table.sections[Math.abs(term)];
    if (kind === "dummy" && item.type !== "Q") continue;
    if (item.length % 1 !== 0) throw flawIn(value, "absolute-required", "an address cannot be put in a field of bits");
    if (item.length < 3 && item.type === "A") {
      assembly.flag(
        flawIn(
          value,
          "short-address-constant",
          `an address may not fit in ${item.length === 1 ? "one byte" : "two bytes"} once the program is loaded`,
        ),
      );
    }
    const type = item.type === "V" && kind === "control" ? "A" : item.type;
    assembly.relocate(assembled, { ...item, type, relocation: esdId, subtract: term < 0 });
  }
}

export function assembleCcw(assembly: Assembly, assembled: Assembled): void {
  const { record, location } = assembled;
  const code = new Uint8Array(8);
  assembled.code = new Uint8Array(record.length === 0 ? 0 : 8);
  if (record.isRejected) return;
  const reader = record.operands();
  const [command, address, flags, count] = [0, 1, 2, 3].map(() => assembly.evaluator.evaluate(reader));
  code[0] = inRange(command, "a command code", 0, 255);
  writeNumber(code, 1, 3, address.value);
  code[4] = inRange(flags, "the flags", 0, 255);
  writeNumber(code, 6, 2, inRange(count, "a count", 0, 65_535));
  relocate(assembly, assembled, address, { address: location + 1, length: 3, type: "A" });
  assembled.code = code;
}
