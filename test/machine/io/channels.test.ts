import { describe, expect, test } from "vitest";
import { TapeDrive } from "../../../src/machine/io/tape-drive.js";
import { parseHex } from "../../../src/media/bytes.js";
import { Reel } from "../../../src/media/reel.js";
import { CCWS, Rig, UNIT } from "./rig.js";

/** A drive whose tape holds two blocks of four bytes and a mark. */
const rig = (unit = UNIT) =>
  new Rig(new TapeDrive(new Reel([parseHex("01020304"), parseHex("05060708"), null]), () => {}), unit);

describe("a channel program", () => {
  test.each([
    ["the exact length", "02000400 00000004", "00000108 0C00 0000", "010203040000"],
    ["a short count", "02000400 00000002", "00000108 0C40 0000", "010200000000"],
    ["a long count", "02000400 00000006", "00000108 0C40 0002", "010203040000"],
    ["SLI", "02000400 20000006", "00000108 0C00 0002", "010203040000"],
    ["skip", "02000400 10000004", "00000108 0C00 0000", "000000000000"],
    ["command chaining", "02000400 40000004 02000404 20000002", "00000110 0C00 0000", "010203040506"],
    ["wrong length, which ends the chain", "02000400 40000003 02000404 20000002", "00000108 0C40 0000", "010203000000"],
    ["data chaining", "02000404 80000002 00000400 00000002", "00000110 0C00 0000", "030400000102"],
    ["data chaining past a skip", "02000400 90000003 00000401 00000001", "00000110 0C00 0000", "000400000000"],
    ["SLI, which data chaining overrides", "02000400 A0000005 00000400 20000001", "00000108 0C40 0001", "010203040000"],
    [
      "a record that ends with a chained count",
      "02000400 80000004 00000404 00000002",
      "00000110 0C40 0002",
      "010203040000",
    ],
    ["TIC, until the mark ends the loop", "02000400 60000004 08000100 00000000", "00000108 0D00 0004", "050607080000"],
    ["a read backward", "37000000 60000001 0C000405 00000004", "00000110 0C00 0000", "000001020304"],
    ["a short read backward", "37000000 60000001 0C000401 20000002", "00000110 0C00 0000", "030400000000"],
    ["PCI that is not taken in time", "02000400 08000004", "00000108 0C80 0000", "010203040000"],
  ])("with %s", (_, ccws, csw, data) => {
    const machine = rig();
    expect(machine.run(ccws)).toBe(csw);
    expect(machine.stored(0x400, 6)).toBe(data);
  });

  test.each([
    ["a count of zero", "02000400 00000000", CCWS],
    ["no command", "00000400 00000004", CCWS],
    ["a reserved flag", "02000400 01000004", CCWS],
    ["TIC first", "08000108 00000000 02000400 00000004", CCWS],
    ["a CAW off its boundary", "00000000 02000400 00000004", CCWS + 4],
    ["a CAW beyond storage", "", 0x2000],
    ["reserved bits in the CAW", "02000400 00000004", 0x01000000 + CCWS],
  ])("is refused at SIO for %s", (_, ccws, caw) => {
    const machine = rig();
    expect(machine.start(ccws, caw)).toBe(1);
    expect(machine.stored(68, 2)).toBe("0020");
    expect(machine.channels.testIo(UNIT)).toBe(0);
  });

  test.each([
    ["TIC to TIC", "03000000 60000001 08000110 00000000 08000100 00000000"],
    ["a chained count of zero", "03000000 60000001 02000400 00000000"],
    ["data that runs off the end of storage", "02001FFE 00000004"],
  ])("ends with a program check for %s", (_, ccws) => {
    expect(rig().run(ccws)).toMatch(/ 0C20 /);
  });

  test("stores only where the CAW's key allows", () => {
    const machine = rig();
    machine.cpu.storage.setKey(0x800, 0x30);
    expect(machine.run("02000FFE 00000004", 0x30000000 + CCWS)).toBe("30000108 0C10 0002");
    expect(machine.stored(0xffe, 4)).toBe("01020000");
  });
});

describe("the I/O instructions", () => {
  test("find nothing at an empty address or channel", () => {
    const { channels } = rig();
    expect([channels.startIo(1), channels.testIo(1), channels.haltIo(1), channels.testChannel(0x100)]).toEqual([
      3, 3, 3, 3,
    ]);
  });

  test("find a device busy, then holding status, then free", () => {
    const machine = rig(0x180);
    const { channels } = machine;
    machine.start("02000400 00000004");
    expect([channels.startIo(0x180), channels.testIo(0x180), channels.testChannel(0x100)]).toEqual([2, 2, 2]);
    machine.finishCommand();
    expect([channels.startIo(0x180), channels.haltIo(0x180), channels.testChannel(0x100)]).toEqual([2, 0, 1]);
    expect([channels.testIo(0x180), channels.testIo(0x180), channels.testChannel(0x100)]).toEqual([1, 0, 0]);
  });

  test.each([
    [0x00c, 1],
    [0x180, 2],
  ])("HIO ends an endless chain on unit %i with code %i", (unit, code) => {
    const machine = rig(unit);
    machine.start("03000000 60000001 08000100 00000000");
    machine.finishCommand();
    expect(machine.channels.haltIo(unit)).toBe(code);
    expect(machine.channels.testIo(unit)).toBe(1);
    expect(machine.stored(68, 2)).toBe("0C00");
  });

  test("SIO clears a pending attention and reports it with busy", () => {
    const machine = rig();
    machine.channels.raiseAttention(UNIT);
    expect(machine.start("02000400 00000004")).toBe(1);
    expect(machine.stored(68, 2)).toBe("9000");
    expect(machine.start("02000400 00000004")).toBe(0);
  });
});

describe("an interruption", () => {
  test.each([
    [0x00c, 0x80],
    [0x180, 0x40],
    [0x580, 0x04],
    [0x780, 0x02],
  ])("from unit %i waits for mask bit %i", (unit, mask) => {
    const machine = rig(unit);
    machine.start("02000400 00000004");
    machine.finishCommand();
    machine.cpu.systemMask = 0xff ^ mask;
    expect(machine.channels.takeInterruption()).toBeUndefined();
    machine.cpu.systemMask = mask;
    expect(machine.channels.takeInterruption()).toBe(unit);
    expect(machine.csw).toBe("00000108 0C00 0000");
    expect(machine.channels.takeInterruption()).toBeUndefined();
  });

  test("for PCI comes while the chain goes on", () => {
    const machine = rig();
    machine.cpu.systemMask = 0x80;
    machine.start("02000400 48000004 02000404 00000004");
    expect(machine.channels.takeInterruption()).toBe(UNIT);
    expect(machine.stored(68, 2)).toBe("0080");
    machine.finishCommand();
    machine.finishCommand();
    expect(machine.channels.takeInterruption()).toBe(UNIT);
    expect(machine.csw).toBe("00000110 0C00 0000");
  });
});
