import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { writeAws } from "../../src/media/aws.js";
import { concatenate, hexBytes, parseHex } from "../../src/media/bytes.js";
import { MediaError } from "../../src/media/media-file.js";
import { simhRecord } from "../../src/media/simh.js";
import { readTape } from "../../src/media/tape.js";

const SEEDED = { seed: 360, numRuns: 200 };
const tapes = fc.array(fc.option(fc.uint8Array({ minLength: 1, maxLength: 200 })), { maxLength: 12 });
const read = (bytes, options?) =>
  [...readTape({ name: "tape", bytes }, options)].map((item) => item && new Uint8Array(item));

const padded = (items) => concatenate(items.map(simhRecord));
const unpadded = (items) =>
  concatenate(
    items.map((item) => {
      const record = simhRecord(item);
      return item ? concatenate([record.subarray(0, 4 + item.length), record.subarray(-4)]) : record;
    }),
  );

/** AWS with every block compressed, and the method's bit set in its header. */
function het(items, compress = deflateSync, method = 1) {
  const image = writeAws(items.map((item) => item && compress(item)));
  for (let at = 0; at < image.length; at += 6 + image[at] + 256 * image[at + 1]) {
    if (image[at + 4] !== 0x40) image[at + 4] |= method;
  }
  return image;
}

describe("a tape image", () => {
  const sample = [parseHex("C1C2C3"), null];

  test("is written as AWS and SIMH define it", () => {
    expect(hexBytes(writeAws(sample))).toBe("03000000A000C1C2C3000003004000");
    expect(hexBytes(padded(sample))).toBe("03000000C1C2C3000300000000000000");
  });

  test.each([
    ["AWS", writeAws],
    ["HET", het],
    ["padded SIMH", padded],
    ["unpadded SIMH", unpadded],
  ])("round-trips as %s", (_, write) => {
    fc.assert(
      fc.property(tapes, (items) => void expect(read(write(items))).toEqual(items)),
      SEEDED,
    );
  });

  test("keeps a block that needs several AWS chunks", () => {
    const block = new Uint8Array(140_000).map((_, at) => at % 251);
    expect(read(writeAws([block])).map((item) => Buffer.compare(item, block))).toEqual([0]);
  });

  test("expands bzip2", () => {
    const packed = parseHex(
      "425a6839314159265359f8cf62280000028044800220000008200020aa6d4198c5478bb9229c28487c67b11400",
    );
    expect(read(het([packed], (block) => block, 2))).toEqual([new Uint8Array(400).fill(0xc1)]);
  });

  test.each([
    ["filler", "FFFF0000".repeat(8)],
    ["the remains of a longer recording", "C1C2C3C4C5C6C7"],
    ["bytes past the end of medium", "FFFFFFFF 1234"],
  ])("may end in %s", (_, junk) => {
    const offsets = [];
    const items = read(concatenate([unpadded(sample), parseHex(junk)]), { onJunk: (offset) => offsets.push(offset) });
    expect([items, offsets.length]).toEqual([sample, 1]);
  });

  test.each([
    ["AWS", writeAws],
    ["SIMH", padded],
  ])("that is cut short, as %s, names the block", (_, write) => {
    expect(() => read(write([parseHex("C1C2"), new Uint8Array(80)]).subarray(0, -20))).toThrow("cut off in block 2");
  });

  test("is refused if a block expands past the limit", () => {
    expect(() => read(het([new Uint8Array(2 ** 21)]))).toThrow("block 1 holds more than 1048576 bytes");
  });

  test("with a byte changed is read or refused, and never crashes", () => {
    const damaged = fc.tuple(tapes, fc.constantFrom(writeAws, het, padded), fc.nat(), fc.nat(255));
    fc.assert(
      fc.property(damaged, ([items, write, at, byte]) => {
        const image = write([parseHex("C1"), ...items]);
        image[at % image.length] = byte;
        try {
          read(image);
        } catch (error) {
          expect(error).toBeInstanceOf(MediaError);
        }
      }),
      SEEDED,
    );
  });
});
