import { expect, test } from "vitest";
import { hexBytes, readNumber, split } from "../../src/media/bytes.js";
import { decode } from "../../src/media/ebcdic.js";
import { readTape } from "../../src/media/tape.js";
import { cards, runJob } from "../support/jobs.js";

const assemble = (source: string, to = "PHASE2") => runJob(cards(source), { dialect: "bps", to });

/** `..` is a column left blank. The fields are those of the Program Logic Manual's section 5. */
const TEXTS = [
  [" AR 1,2", "C1 1A 0002 0001"],
  [" SVC 7", "C1 0A 0007"],
  [" L 1,8(2,3)", "C1 58 0002 0001 0008 .... .... 0003"],
  [" L 1,8-2*3(0,3)", "C1 58 0000 0001 0008 2002 3003 0003"],
  [" STM 14,12,12(13)", "C1 90 000C 000E 000C .... .... 000D"],
  [" MVI 4(5),X'FF'", "C1 92 000000FF 0004 .... .... 0005"],
  [" MVC 1(2,3),4(5)", "C1 D2 0002 .... 0001 .... .... 0003 0004 .... .... 0005"],
  [" AP 1(2,3),4(5,6)", "C1 FA 0005 0002 0001 .... .... 0003 0004 .... .... 0006"],
  [" ICTL 1", "C2 ED 0001"],
  [" EJECT", "C2 EB"],
  [" SPACE 3", "C2 E7 0003"],
  ["TEN EQU 4+6", "C2 E5 .... 00000004 00000006"],
  [" DROP 9", "C2 EC .... ........ ........ ........ 00000009"],
  [" CCW 2,80,X'20',72", "C2 E4 0002 00000050 ........ ........ 00000048 0020"],
  ["* A COMMENT", "C3"],
];

async function textOf(statement: string) {
  const job = await assemble(`${statement}; END`, "PHASE1");
  return [...readTape({ name: "", bytes: job.file("intermediate") })][0];
}

test.each(TEXTS)("%s has its 24 bytes", async (statement, text) => {
  const record = await textOf(statement);
  expect(record).toHaveLength(104);
  expect(hexBytes(record.subarray(0, 24))).toBe(text.replaceAll(" ", "").padEnd(48, ".").replaceAll("..", "40"));
});

// `??` is a byte whose value the manual does not give, or a position in the symbol table.
test.each([
  ["P START 256", "C2 EE ?? ?? 00000100 D74040404040"],
  [" EXTRN SUB", "C2 E9 .... 8000???? E2E4C2404040"],
  [" ENTRY HERE", "C2 EA .... 8000???? C8C5D9C54040"],
  [" USING *,12", "C2 E6 .... ???????? ........ ........ 0000000C"],
  [" ORG *+8", "C2 E8 .... ???????? 00000008"],
  [" CNOP 2,8", "C2 E3 ?? ?? 0002 0008"],
  [" DS 3F", "C2 E0 ?? ?? 000C"],
  [" DC 2C'AB'", "C2 E1 02 ?? 0002 C1C2"],
  [" DC F'-2'", "C2 E1 04 ?? 0001 FFFFFFFE"],
  [" DC A(5)", "C2 E2 04 ?? 0001 .... 00000005"],
  [" END", "C2 EF"],
])("%s has its fields", async (statement, text) => {
  const pattern = text.replaceAll(" ", "").replaceAll("..", "40").replaceAll("?", ".");
  expect(hexBytes((await textOf(statement)).subarray(0, 24))).toMatch(new RegExp(`^${pattern}(40)*$`));
});

test.each([
  [" L 1,8(2", /^D45804/, "F"],
  [" LOAD 1,2", /^D340/, "NO"],
  ["1BAD AR 1,2", /^D11A00020001/, "L"],
  ["NAME EJECT", /^D2EB/, "L"],
])("%s has its ID code, and its flags in bytes 21 to 24", async (statement, start, flags) => {
  const text = await textOf(statement);
  expect([hexBytes(text), decode(text, 20, 24).trim()]).toEqual([expect.stringMatching(start), flags]);
});

test("a symbol card is as in Figure 6", async () => {
  const job = await assemble("P START 256;FIELD DS CL7; END");
  const symbolCards = split(job.file("symbols"), 80);
  expect(symbolCards.every((card) => card[0] === 0x04 && decode(card, 76, 80) === "    ")).toBe(true);
  const entries = symbolCards
    .flatMap((card) => split(card.subarray(4, 76), 12))
    .map((entry) => hexBytes(entry.subarray(8)));
  expect(entries).toContain("01000618");
});

test("duplicated constants are not split between TXT cards", async () => {
  const deck = split((await assemble("P START 0; DC 5CL16'A'; END")).file("object"), 80);
  expect(deck.filter((card) => decode(card, 1, 4) === "TXT").map((card) => readNumber(card, 10, 2))).toEqual([48, 32]);
});

test.each([
  ["E", Array.from({ length: 15 }, (_, n) => ` EXTRN X${n}`)],
  [
    "E",
    Array.from({ length: 101 }, (_, n) => ` ENTRY X${n}`).concat(Array.from({ length: 101 }, (_, n) => `X${n} DS H`)),
  ],
  ["J", Array.from({ length: 280 }, (_, n) => `X${n} DS H`)],
  ["K", Array.from({ length: 200 }, () => " DC A(P)")],
])("a table that overflows in 8K gives flag %s", async (flag, statements) => {
  const source = cards(`P START 0;${statements.join(";")}; END`);
  const job = await runJob(`//J JOB\n//A EXEC PGM=PHASE1,PARM='BPS,8K'\n//SYSIN DD *\n${source}//B EXEC PGM=PHASE2\n`);
  expect([...new Set(job.codes)]).toEqual([flag]);
});

const HELLO = cards("P START 0; USING P,15; L 1,WORD;WORD DC F'1'; END");
const phase1 = (unit: string, dd) =>
  runJob(`//J JOB\n//A EXEC PGM=PHASE1,PARM='BPS'\n//SYSUT1 DD UNIT=${unit}\n`, { dd });
const join = (...parts: Uint8Array[]) => new Uint8Array(Buffer.concat(parts));

test("Phase II takes the symbol deck in front of the text, and says when it has none", async () => {
  const first = await phase1("2540", { SYSIN: HELLO });
  const phase2 = (SYSUT1) => runJob("//J JOB\n//B EXEC PGM=PHASE2\n", { dd: { SYSUT1 } });
  const together = await phase2(join(first.file("symbols"), first.file("intermediate")));
  expect(together.printout).toMatch(/5810 ?F ?004/);
  expect((await phase2(first.file("intermediate"))).diagnostics[0].message).toMatch(/symbol/);
});

test("on the 1442 a card whose statement was changed gets a 9 and flag N", async () => {
  const first = await phase1("1442", { SYSIN: HELLO });
  const deck = first.file("intermediate").slice();
  deck[2 * 80 + 39] = 0xf2;
  const second = await phase1("1442", { SYSIN: join(first.file("symbols"), deck) });
  expect(second.codes).toEqual(["N"]);
  expect(
    second
      .cards("intermediate")
      .map((card) => card[0])
      .join(""),
  ).toBe("BB9BB");
});
