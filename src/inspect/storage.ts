import { disassemble } from "../isa/disassemble.js";
import { ASSIST_ADDITIONS, REGISTER_DUMP, SYSTEM_360, SYSTEM_370_ADDITIONS } from "../isa/instructions.js";
import { hex, hexBytes } from "../media/bytes.js";
import { decode } from "../media/ebcdic.js";
import type { Described } from "./description.js";

const INSTRUCTIONS = [...SYSTEM_360, ...SYSTEM_370_ADDITIONS, ...ASSIST_ADDITIONS, REGISTER_DUMP];
const SHORTEST_RUN = 16;

/** Storage as instructions, from the lowest address up. Data that looks like one is shown as one, beside its characters. */
export function* describeStorage(storage: Uint8Array): Generator<Described> {
  for (let address = 0; address < storage.length; ) {
    let run = 1;
    while (storage[address + run] === storage[address]) run++;
    const place = hex(address, 6);
    if (run >= SHORTEST_RUN) {
      const bytes = storage.subarray(address, address + (run & ~1));
      yield {
        place,
        view: { type: "fill", summary: `${bytes.length} bytes of ${hex(bytes[0], 2)}`, bytes, fields: [] },
      };
      address += bytes.length;
      continue;
    }
    const { instruction, mnemonic, operands, length } = disassemble(INSTRUCTIONS, storage, address);
    const bytes = storage.subarray(address, address + length);
    const summary = `${hexBytes(bytes).padEnd(12)}  ${mnemonic.padEnd(5)} ${operands.padEnd(26)} *${decode(bytes).replace(/[^ -~]/g, ".")}*`;
    yield { place, view: { type: instruction ? "code" : "data", summary, bytes, fields: [] } };
    address += Math.max(length, 1);
  }
}
