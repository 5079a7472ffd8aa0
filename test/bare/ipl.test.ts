import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { selfLoadingDeck } from "../../src/loader/self-loading.js";
import { writeAws } from "../../src/media/aws.js";
import { hexBytes, parseHex, split } from "../../src/media/bytes.js";
import { punchColumns, writeColumns } from "../../src/media/column-binary.js";
import { MemoryJob } from "../support/memory-step.js";
import { io, loaded, program } from "./programs.js";

const GREETER = program(
  ` LH 2,2\n${io("00E", "LINE")}\n LPSW DONE\nLINE CCW 9,TEXT,0,6\nTEXT DC C'LOADED'\n DS CL1500`,
);
const punched = async (source = GREETER) => (await loaded(source, {}, "BPS,IPL")).file("SYSPUNCH").bytes;

describe("a self-loading deck", () => {
  test.each([
    ["cards", "00C", (deck) => deck],
    ["column-binary cards", "00C", (deck) => writeColumns(punchColumns(deck), "binary")],
    ["tape", "183", (deck) => writeAws(split(deck, 80))],
  ])("loads from %s, and learns its unit", async (_, unit, medium) => {
    const job = new MemoryJob();
    const { registers } = await job.run("IPL", unit, { DECK: { unit, data: medium(await punched()) } });
    expect([job.printed(), registers[2]]).toEqual([[" LOADED"], Number.parseInt(unit, 16)]);
  });

  test("is in the reader of an IPL step that has no DD", async () => {
    const job = await loaded(GREETER, {}, "BPS,IPL");
    await job.run("IPL");
    expect(job.printed()).toEqual([" LOADED"]);
  });

  test("puts any program where the loader did", async () => {
    const programs = fc.tuple(
      fc.constantFrom(0, 8, 256, 744, 752, 4096),
      fc.uint8Array({ maxLength: 1500, size: "max" }),
    );
    await fc.assert(
      fc.asyncProperty(programs, async ([start, data]) => {
        // BALR 1,0; LPSW 6(1); and a disabled wait.
        const code = parseHex("0510 82001006 0000 0002000000000000");
        const storage = Uint8Array.of(...new Uint8Array(start), ...code, ...data, 1);
        const sections = [{ name: "", assembledAddress: start, address: start, length: storage.length - start }];
        const deck = selfLoadingDeck({ storage, start, end: storage.length, entry: start, system: "bps", sections });
        const job = new MemoryJob();
        await job.run("IPL", "00C", { SYSIN: deck }, { region: 8192 });
        expect(hexBytes(job.file("SYSSTOR").bytes.subarray(start, storage.length))).toBe(
          hexBytes(storage.subarray(start)),
        );
      }),
      { seed: 360, numRuns: 40 },
    );
  });
});

describe("a load fails", () => {
  test("if the deck runs out", async () => {
    const job = new MemoryJob().run("IPL", "00C", { SYSIN: (await punched()).subarray(0, 400) });
    await expect(job).rejects.toThrow("with status 0D00 (channel end, device end, unit exception)");
  });

  test.each([
    ["00C", { SYSIN: "A SOURCE CARD\nAND ANOTHER\n" }, "the load from 00C ended at the CCW at 000008"],
    ["180", {}, "no device is attached at 180"],
    ["READER", {}, "READER is none"],
  ])("from %s with a reason", async (parm, dds, message) => {
    await expect(new MemoryJob().run("IPL", parm, dds)).rejects.toThrow(message);
  });
});
