import { expect, test } from "vitest";
import { parseDecimal, toFixedPoint, toFloatingPoint, toPacked, toZoned } from "../../src/isa/data-formats.js";
import { hexBytes } from "../../src/media/bytes.js";

function converted(convert, text, ...size) {
  const { bytes, fault } = convert(parseDecimal(text), ...size);
  return `${hexBytes(bytes)} ${fault ?? ""}`.trim();
}

test.each([
  ["-1", 32, 0, "FFFFFFFF"],
  ["-2147483648", 32, 0, "80000000"],
  ["2147483648", 32, 0, "80000000 too-large"],
  ["32768", 16, 0, "8000 too-large"],
  ["-19157", 64, 0, "FFFFFFFFFFFFB52B"],
  ["1.5", 16, 4, "0018"],
  ["2.5", 16, 0, "0003"],
  ["1E3", 32, 0, "000003E8"],
])("fixed point %s in %i bits, scale %i", (text, bits, scale, expected) => {
  expect(converted(toFixedPoint, text, bits, scale)).toBe(expected);
});

test.each([
  ["1", 32, 0, "41100000"],
  ["0.1", 32, 0, "4019999A"],
  ["0.1", 64, 0, "401999999999999A"],
  ["0.1", 128, 0, "4019999999999999329999999999999A"],
  ["-118.625", 32, 0, "C276A000"],
  ["0.0625", 32, 0, "40100000"],
  ["0.99999999", 32, 0, "41100000"],
  ["1", 32, 2, "43001000"],
  ["0", 32, 0, "00000000"],
  ["8E75", 32, 0, "00000000 too-large"],
  ["5E-79", 32, 0, "00000000 too-small"],
])("floating point %s in %i bits, scale %i", (text, bits, scale, expected) => {
  expect(converted(toFloatingPoint, text, bits, scale)).toBe(expected);
});

test("packed and zoned numbers are padded and cut on the left", () => {
  expect(converted(toPacked, "-41.10", 4)).toBe("0004110D");
  expect(converted(toPacked, "12345", 2)).toBe("345C too-large");
  expect(converted(toZoned, "+12", 3)).toBe("F0F1C2");
  expect(converted(toZoned, "-0012", 2)).toBe("F1D2");
});

test.each(["", ".", "-", "1.2.3", "1E", "1 2", "E5"])("%j is not a number", (text) => {
  expect(parseDecimal(text)).toBeUndefined();
});
