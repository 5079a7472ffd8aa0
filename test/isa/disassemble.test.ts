import { expect, test } from "vitest";
import { disassemble } from "../../src/isa/disassemble.js";
import { MODELS } from "../../src/isa/models.js";
import { parseHex } from "../../src/media/bytes.js";

test.each([
  ["5830F020", "L 3,32(,15)"],
  ["07FE", "BR 14"],
  ["4780C010", "BE 16(,12)"],
  ["90ECD00C", "STM 14,12,12(13)"],
  ["D2041000 2008", "MVC 0(5,1),8(2)"],
  ["FA21C000 C004", "AP 0(3,12),4(2,12)"],
  ["9240D000", "MVI 0(13),X'40'"],
  ["0000", "DC X'0000'"],
])("%s is %s", (code, statement) => {
  const { mnemonic, operands } = disassemble(MODELS.s360.instructions, parseHex(code), 0);
  expect(`${mnemonic} ${operands}`).toBe(statement);
});
