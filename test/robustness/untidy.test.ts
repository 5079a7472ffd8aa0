import { describe, expect, test } from "vitest";
import { encode } from "../../src/media/ebcdic.js";
import { example, workspace } from "../support/command.js";
import { cards, program, runJob } from "../support/jobs.js";

const SOURCE = program(" XREAD CARD,80; XPRNT CARD,80; XPRNT TEXT,8", "TEXT DC C' Café  x';CARD DS CL80");
const DECK = `//TIDY JOB\n//S EXEC PGM=ASSIST\n//SYSIN DD *\n${SOURCE}/*\n//FT05F001 DD *\n Mixed case\n/*\n`;
const lines = (text: string) => text.trimEnd().split("\n");
const eachCard = (change) => (text: string) => `${lines(text).map(change).join("\n")}\n`;
const isData = (card: string) => card.includes("Mixed");

const UNTIDY = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16, big-endian and unmarked": (text) => Buffer.from(text, "utf16le").swap16(),
  "Windows-1252": (text) => Buffer.from(text, "latin1"),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  "CR CR LF": (text) => text.replaceAll("\n", "\r\r\n"),
  "lone CR": (text) => text.replaceAll("\n", "\r"),
  "no final newline": (text) => text.trimEnd(),
  "a final X'1A'": (text) => `${text}\x1a`,
  tabs: (text) => text.replace(/^ {9}(\w+) +/gm, "\t$1\t"),
  "blank lines": (text) => `\n${text.replace(/^(\/\/S | +XPRNT)/gm, "\n$1")}`,
  "lower case": eachCard((card) => (isData(card) ? card : card.replace(/^[^']*/, (start) => start.toLowerCase()))),
  "a word processor's spaces and quotes": (text) =>
    text.replaceAll("  XPRNT ", "\u00a0 XPRNT\u00a0").replace(/'(.*)'/, "\u2018$1\u2019"),
  "blanks past column 80": eachCard((card) => card.padEnd(133)),
  "sequence numbers": eachCard((card, at) => (isData(card) ? card : card.padEnd(72) + String(at).padStart(8, "0"))),
  EBCDIC: (text) => Buffer.concat(lines(text).map((card) => encode(card, 80))),
};

const BAL = cards(
  "P START 0; USING P,15; LA 1,CARD; SVC SYSRDS; LA 0,80; SVC SYSPRS; LA 1,TEXT; LA 0,8; SVC SYSPRS; SVC SYSEOJ;TEXT DC C' Café  x';CARD DS CL80; END",
);
const OS4 = cards("P START 0; USING P,15; READ CARD; PRNT CARD; PRNT TEXT; EOJ;TEXT DC C' Café  x';CARD DS CL80; END");

describe.each([
  ["a 9020 deck", `$JOB TIDY\n$BAL\n${BAL}$DATA\n Mixed case\n$END\n`, {}],
  ["an OS/4 deck", `// JOB TIDY\n// EXEC DASM\n/$\n${OS4}/*\n// EXEC P\n/$\n Mixed case\n/*\n/&\n`, {}],
  ["a job deck", DECK, {}],
  ["a source", SOURCE, { dd: { FT05F001: " Mixed case\n" } }],
])("%s", async (_, text, options) => {
  const clean = await runJob(text, options);
  test.each(Object.entries(UNTIDY))("with %s gives the clean result", async (_, untidy) => {
    const job = await runJob(untidy(text), options);
    expect(job.printout).toMatch(/^Mixed case\nCafé {2}x$/m);
    expect(job.file("object")).toEqual(clean.file("object"));
  });
});

test.each(["a byte-order mark", "UTF-16", "CR CR LF", "lone CR", "a final X'1A'", "blanks past column 80"])(
  "a lab and its data may have %s, and blanks in their paths",
  async (kind) => {
    const files = {
      "my lab/lab.yaml": "cases:\n  - name: one\n    input: the data\n    expect: { print: { matches: [SUM +12$] } }\n",
      "my lab/the data": "5\n7\n",
    };
    const untidy = Object.entries(files).map(([name, text]) => [name, UNTIDY[kind](text)]);
    const { deckflow } = workspace({
      ...Object.fromEntries(untidy),
      "a deck.docx.txt": example("labs/2-read-loop/solution.asm"),
    });
    expect((await deckflow(["lab", "my lab/lab.yaml", "a deck.docx.txt"])).exitCode).toBe(0);
  },
);

test.each([
  ["text past column 80", SOURCE.replace("\n", `${" ".repeat(70)}LOST\n`), { line: 1, column: 81, message: /LOST/ }],
  [
    "a remark in column 72",
    SOURCE.replace(/(XREAD.*)/, (card) => `${card} `.padEnd(63, "R")),
    { message: /column 72/ },
  ],
  ["a character with no code", SOURCE.replace("é", "Ω"), { column: 22, message: /U\+03A9/ }],
  ["EBCDIC without boundaries", encode(lines(DECK).join("")), { message: /record boundaries/ }],
  ["a printout", "1  LOC  OBJECT CODE    ADDR1 ADDR2  STMT\n", { message: /printout/ }],
  ["a PDF", "%PDF-1.4\n", { message: /PDF/ }],
  ["a Word file", "PK\x03\x04", { message: /Word/ }],
])("%s is told of", async (_, deck, { message, ...place }) => {
  const { diagnostics } = await runJob(deck, { dd: { FT05F001: "X\n" } });
  expect(diagnostics.find((each) => message.test(`${each.message} ${each.hint}`))).toMatchObject({
    file: "deck",
    ...place,
  });
});
