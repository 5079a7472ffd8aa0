import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { hexBytes, readNumber, split } from "../../src/media/bytes.js";
import { decode } from "../../src/media/ebcdic.js";
import { mapAssembly } from "../../src/steps/assembly-maps.js";
import { runJob } from "../support/jobs.js";

// A file in cases/ is named for its dialect. In it, `== title` or `== title (PARM)` begins a source. After ` | ` a card
// may list the bytes that it must generate and, each after `!`, its messages. Any other message fails the case.
const FOLDER = path.join(import.meta.dirname, "cases");

function storageOf(deck = new Uint8Array()) {
  const sections = new Map<number, Uint8Array>();
  for (const card of split(deck, 80).filter((card) => decode(card, 1, 4) === "TXT")) {
    const esdId = readNumber(card, 14, 2);
    if (!sections.has(esdId)) sections.set(esdId, new Uint8Array(0x20000));
    sections.get(esdId).set(card.subarray(16, 16 + card[11]), readNumber(card, 5, 3));
  }
  return sections;
}

async function check(dialect: string, parm: string, lines: string[]) {
  const rows = lines.map((line) => line.split(/ +\| /));
  const deck = `//CASE JOB\n//ONE EXEC PGM=PHASE1,PARM='${dialect},${parm}'\n//SYSIN DD PATH='case.asm'\n//TWO EXEC PGM=PHASE2\n`;
  const job = await runJob(deck, { files: { "case.asm": `${rows.map(([card]) => card).join("\n")}\n` } });
  const marks = rows.map(([, marks = ""]) => marks.split(" ").filter(Boolean));
  const wanted = marks.flatMap((each, at) =>
    each.filter((mark) => mark[0] === "!").map((mark) => `${at + 1} ${mark.slice(1)}`),
  );
  expect(job.diagnostics.map(({ line, code }) => `${line} ${code}`).sort()).toEqual(wanted.sort());

  const expected = marks.map((each) => each.filter((mark) => mark[0] !== "!").join(""));
  if (expected.every((bytes) => bytes === "")) return;
  const map = mapAssembly(...["intermediate", "symbols"].map((name) => ({ name, bytes: job.file(name) })));
  const storage = storageOf(job.file("object"));
  const bytesOf = ({ section, address, length }) =>
    hexBytes(storage.get(map.sections[section]?.esdId)?.subarray(address, address + length) ?? new Uint8Array());
  const generated = (line: number) =>
    map.statements.filter((each) => each.line === line && each.operation !== "").map(bytesOf);
  const shown = (at: number, bytes: string) => `${rows[at][0].trim()} = ${bytes}`;
  expect(expected.map((bytes, at) => shown(at, bytes && generated(at + 1).join("")))).toEqual(
    expected.map((bytes, at) => shown(at, bytes)),
  );
}

describe.each(readdirSync(FOLDER))("%s", (file) => {
  for (const source of readFileSync(path.join(FOLDER, file), "utf8").split(/^== /m).slice(1)) {
    const [title, ...lines] = source.trimEnd().split("\n");
    test(title, () => check(file.split(/[-.]/)[0], /\((.*)\)$/.exec(title)?.[1] ?? "", lines));
  }
});
