import { describe, expect, test } from "vitest";
import { CardPunch, CardReader } from "../../../src/machine/io/card-devices.js";
import { Printer, USUAL_CARRIAGE_TAPE } from "../../../src/machine/io/printer.js";
import { TapeDrive } from "../../../src/machine/io/tape-drive.js";
import { Typewriter } from "../../../src/machine/io/typewriter.js";
import { hexBytes, parseHex } from "../../../src/media/bytes.js";
import { punchColumns } from "../../../src/media/column-binary.js";
import { decode, encode } from "../../../src/media/ebcdic.js";
import { Reel } from "../../../src/media/reel.js";
import { Rig } from "./rig.js";

describe("the 2540", () => {
  const reader = (...cards) => new Rig(new CardReader((index) => cards[index]));
  const card = (text) => punchColumns(encode(text, 80));

  test("reads to the end of the deck, which is a unit exception", () => {
    const rig = reader(card("A"), card("B"));
    expect([rig.command("02"), rig.command("42"), rig.command("82")]).toEqual(["0C", "0C", "0D"]);
    expect(rig.stored(0x400, 1)).toBe("C2");
  });

  test("reads a card again until told to feed", () => {
    const rig = reader(card("A"), card("B"));
    const firstColumns = ["C2", "C2", "23", "C2"].map((code) => rig.command(code) && rig.stored(0x400, 1));
    expect(firstColumns).toEqual(["C1", "C1", "C1", "C2"]);
  });

  test("reads any holes as column binary, but only characters otherwise", () => {
    const laced = new Uint16Array(80).fill(0xfc1);
    const rig = reader(laced, laced);
    expect(rig.run("22000400 000000A0")).toBe("00000108 0C00 0000");
    expect(rig.stored(0x400, 2)).toBe("3F01");
    expect([rig.command("02"), rig.sense()]).toEqual(["0E", "08"]);
  });

  test("rejects a write to the reader, and sense then clears", () => {
    const rig = reader();
    expect([rig.command("01"), rig.sense(), rig.sense()]).toEqual(["0E", "80", "00"]);
  });

  test("leaves the rest of a short card blank, and punches no more than 80 columns", () => {
    const cards = [];
    const rig = new Rig(new CardPunch((punched) => cards.push(decode(punched))));
    rig.store(0x400, "C1".repeat(81));
    rig.command("41");
    expect(rig.run("01000400 00000051")).toBe("00000108 0C40 0001");
    expect(cards).toEqual(["A".padEnd(80), "A".repeat(80)]);
  });
});

describe("the 1403", () => {
  function print(commands, holes = {}) {
    const lines = [];
    const rig = new Rig(new Printer((line) => lines.push(line), { ...USUAL_CARRIAGE_TAPE, ...holes }));
    rig.store(0x400, "E7");
    return { lines, statuses: commands.split(" ").map((code) => rig.command(code)), rig };
  }

  test.each([
    ["09 11 19 01 09", [" X", " X", "0X", "-X", "+X"]],
    ["8B 89 09", ["1X", "1X"]],
    ["01 0B 13 1B 09", [" X", "-", "-X"]],
    ["09 8B 8B 13 09", [" X", "1", "0X"]],
    ["91 09", [" X", "-", "-X"]],
    ["9B 91 09", ["-", "-", "-", "-", " X", "1", "-", "-X"]],
    ["E1 09", [" X", "1X"]],
  ])("turns the commands %s into carriage control", (commands, lines) => {
    expect(print(commands).lines).toEqual(lines);
  });

  test("senses channels 9 and 12 where the carriage tape has them", () => {
    const { statuses, rig } = print("09 09 09 09", { 12: 3, 9: 5 });
    expect([...statuses, rig.sense()]).toEqual(["0C", "0D", "0C", "0E", "01"]);
  });

  test.each(["02", "21", "E9"])("rejects command %s", (code) => {
    expect(print(code)).toMatchObject({ lines: [], statuses: ["0E"] });
  });
});

describe("the 1052", () => {
  function typewriter(...replies) {
    const lines = [];
    const operator = {
      see: (line) => lines.push(line),
      hasReply: () => replies.length > 0,
      reply: () => replies.shift(),
    };
    return { lines, rig: new Rig(new Typewriter(operator)) };
  }

  test("returns the carriage for command 09 and for a new-line character", () => {
    const { lines, rig } = typewriter();
    rig.store(0x400, "C115C2");
    rig.run("01000400 40000003 0B000000 60000001 09000400 00000001");
    expect(lines).toEqual(["A", "BA"]);
  });

  test("reads a reply, whose length the residue tells", () => {
    const { rig } = typewriter("GO", "");
    expect(rig.run("0A000400 20000050")).toBe("00000108 0C00 004E");
    expect(rig.stored(0x400, 3)).toBe("C7D600");
    expect(rig.run("0A000400 20000050")).toBe("00000108 0C00 0050");
  });
});

describe("the 2400", () => {
  function drive() {
    const reel = new Reel([parseHex("01"), parseHex("02"), null, parseHex("03"), null]);
    const contents = () => [...reel.items()].map((item) => (item ? hexBytes(item) : "mark")).join(" ");
    return { contents, rig: new Rig(new TapeDrive(reel, () => {})) };
  }

  test.each([
    ["37", "0C", "02"],
    ["37 37 37", "0D", "03"],
    ["3F", "0C", "03"],
    ["3F 27", "0D", "00"],
    ["3F 37 2F 27", "0C", "02"],
    ["3F 3F 07", "0C", "01"],
    ["C3", "0C", "01"],
    ["27", "0E", "01"],
    ["37 2F", "0E", "01"],
    ["3F 3F 3F", "0E", "00"],
  ])("after %s gives status %s and then reads %s", (commands, status, data) => {
    const { rig } = drive();
    expect(
      commands
        .split(" ")
        .map((code) => rig.command(code))
        .at(-1),
    ).toBe(status);
    rig.command("02");
    expect(rig.stored(0x400, 1)).toBe(data);
  });

  test("loses what lay beyond a write", () => {
    const { contents, rig } = drive();
    rig.store(0x400, "FF");
    for (const code of ["37", "17", "01", "1F"]) rig.command(code);
    expect(contents()).toBe("01 FF mark");
  });

  test("senses the load point, writing, and a reel that is unloaded", () => {
    const { rig } = drive();
    expect(rig.sense(6)).toBe("004800000000");
    expect([rig.command("1F"), rig.sense(2)]).toEqual(["0C", "0044"]);
    expect([rig.command("0F"), rig.command("02"), rig.sense(2)]).toEqual(["0C", "0E", "4020"]);
  });
});
