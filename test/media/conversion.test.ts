import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { writeAws } from "../../src/media/aws.js";
import { memorySource } from "../../src/media/byte-source.js";
import { concatenate, fromUtf8, hexBytes, utf8 } from "../../src/media/bytes.js";
import { writeColumns } from "../../src/media/column-binary.js";
import { convert } from "../../src/media/conversion/convert.js";
import { CODE_PAGE_NAMES, CP037, codePage, encode } from "../../src/media/ebcdic.js";
import { punchesOf, punchNames } from "../../src/media/hollerith.js";
import { readTape } from "../../src/media/tape.js";

const SEEDED = { seed: 360, numRuns: 100 };

function to(format, input, options = {}, onTidied = (_deck) => {}) {
  const file = { name: options.raw ? "in.ebc" : "in", bytes: typeof input === "string" ? utf8(input) : input };
  const conversion = { format, fromPage: CP037, toPage: CP037, recordLength: 80, blocking: 1, ...options };
  return concatenate([...convert(memorySource(file), conversion, { readAll: () => file, onTidied })]);
}

const card = (text) => encode(text, 80);
const blockLengths = (bytes) => [...readTape({ name: "", bytes })].map((item) => item?.length ?? "mark");

test.each([
  [0xc1, "12-1"],
  [0xd9, "11-9"],
  [0xe2, "0-2"],
  [0xf7, "7"],
  [0x40, ""],
  [0x4b, "12-3-8"],
  [0x02, "12-2-9"],
  [0x00, "12-0-1-8-9"],
  [0xff, "12-11-0-7-8-9"],
])("byte %i is punched %s", (byte, punches) => {
  expect(punchNames(punchesOf(byte))).toBe(punches);
});

describe("a conversion", () => {
  test("writes a column as SIMH does", () => {
    expect(hexBytes(to("binary", "A9\n").subarray(0, 6))).toBe("009010000000");
    expect(hexBytes(to("cbn", "A9\n").subarray(0, 6))).toBe("E44040014040");
  });

  test.each([
    ["037", "BABB5AB0"],
    ["500", "4A5A4F5F"],
    ["1047", "ADBD5A5F"],
  ])("encodes brackets in code page %s", (name, bytes) => {
    const page = codePage(name);
    expect(hexBytes(to("ebcdic", "[]!^\n", { fromPage: page, toPage: page }).subarray(0, 4))).toBe(bytes);
    expect(hexBytes(to("ebcdic", card("[]!^"), { toPage: page }).subarray(0, 4))).toBe(bytes);
  });

  test.each(["ebcdic", "binary", "cbn", "aws", "tap"])("to %s and back keeps text", (format) => {
    const line = fc.stringMatching(/^[ -~\xa0-\xff]{0,20}$/).map((text) => `LABEL    DC ${text}.\n`);
    fc.assert(
      fc.property(fc.array(line, { minLength: 1 }), fc.constantFrom(...CODE_PAGE_NAMES), (lines, name) => {
        const pages = { fromPage: codePage(name), toPage: codePage(name) };
        expect(fromUtf8(to("text", to(format, lines.join(""), pages), pages))).toBe(lines.join(""));
      }),
      SEEDED,
    );
  });

  test.each(["binary", "cbn", "aws", "tap"])("to %s and back keeps any bytes", (format) => {
    const cards = fc.array(fc.uint8Array({ minLength: 80, maxLength: 80 }), { minLength: 1 }).map(concatenate);
    fc.assert(
      fc.property(cards, (deck) => void expect(to("ebcdic", to(format, deck, { raw: true }))).toEqual(deck)),
      SEEDED,
    );
  });

  test("between the column-binary forms keeps holes that are no characters", () => {
    const laced = writeColumns(new Uint16Array(80).fill(0xfff), "cbn");
    const sparse = writeColumns(new Uint16Array(80).fill(0x1c0, 0, 3), "cbn");
    for (const deck of [laced, sparse]) expect(to("cbn", to("binary", deck))).toEqual(deck);
    expect(() => to("ebcdic", sparse)).toThrow("card 1, column 1 is punched 1-2-3");
  });

  test("blocks cards on a tape and ends it with two marks", () => {
    expect(blockLengths(to("tap", "A\nB\nC\n", { blocking: 2 }))).toEqual([160, 80, "mark", "mark"]);
  });

  test("takes one file of a tape", () => {
    const tape = writeAws([card("ONE"), null, card("TWO"), null, null]);
    expect(fromUtf8(to("text", tape, { file: 2 }))).toBe("TWO\n");
    expect(blockLengths(to("aws", tape, { file: 1 }))).toEqual([80, "mark", "mark"]);
    expect(() => to("text", tape, { file: 4 })).toThrow("there is no file 4");
  });

  test("tells of a tab that it expands", () => {
    const remarks = [];
    expect(to("ebcdic", "A\tB\n", {}, (deck) => remarks.push(...deck.remarks))).toEqual(card("A       B"));
    expect(remarks).toMatchObject([{ code: "tab", card: 0, column: 2 }]);
  });

  test.each([
    ["ebcdic", `OK\n${"X".repeat(81)}\n`, "card 2 has text past column 80"],
    ["aws", "OK\nCOSTS 5€\n", "card 2, column 8 holds a character that has no EBCDIC code"],
    ["text", concatenate([card("OK"), card("\x02TXT")]), "card 2, column 1 holds X'02'"],
    ["ebcdic", writeAws([card("OK"), encode("ODD")]), "block 2 has 3 bytes"],
    ["text", writeAws([card("ONE"), null, card("TWO")]), "block 2 follows a tape mark"],
  ])("to %s is refused if it would lose data", (format, input, message) => {
    expect(() => to(format, input)).toThrow(message);
  });
});
