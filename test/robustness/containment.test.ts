import { mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { workspace } from "../support/command.js";
import { cards, program } from "../support/jobs.js";

const copy = (from: string, to = "SYSOUT=A") =>
  `//J JOB\n//S EXEC PGM=IEBGENER\n//SYSUT2 DD ${to}\n//SYSUT1 DD ${from}\n`;
const assemble = (statement: string) =>
  `//J JOB\n//S EXEC PGM=ASMA90\n//SYSLIB DD DSN=LIB,DISP=SHR\n//SYSIN DD *\n${cards(`${statement}; END`)}`;

test.each([
  copy("PATH='../outside/secret'"),
  copy("DSN='../outside/secret',DISP=SHR"),
  copy("DSN=LIB(../../outside/secret),DISP=SHR"),
  copy("DSN=LINK,DISP=SHR"),
  copy("DSN=LINKED(SECRET),DISP=SHR"),
  copy("PATH='linked/secret'"),
  assemble(" COPY ../../outside/secret"),
  assemble(" COPY LINK"),
  "//J JOB\n// JCLLIB ORDER=LINKED\n// INCLUDE MEMBER=SECRET\n",
  copy("*\nX", "PATH='../outside/new'"),
  copy("*\nX", "DSN='../../outside/new',DISP=(NEW,KEEP)"),
  copy("*\nX", "DSN=AWAY(NEW),DISP=(NEW,KEEP)"),
  copy("*\nX").replace("//J ", "//../../outside/j ").replace("//S ", "//../../../outside/s "),
])("a deck stays inside its folders: %j", async (deck) => {
  const { deckflow, at, read } = workspace({
    "outside/secret": "* HIDDEN TEXT\n",
    "work/deck.jcl": deck,
    "work/lib/ok": "",
  });
  mkdirSync(at("work/decks"));
  const links = {
    "work/link": "outside/secret",
    "work/lib/link": "outside/secret",
    "work/linked": "outside",
    "work/decks/AWAY": "outside",
  };
  for (const [link, target] of Object.entries(links)) symlinkSync(at(target), at(link));
  const { stdout, stderr } = await deckflow("run deck.jcl", { cwd: at("work") });
  expect(stdout + stderr).not.toMatch(/HIDDEN TEXT|internal/);
  expect(stderr).toMatch(/ended: /);
  expect([readdirSync(at(".")), readdirSync(at("outside")), read("outside/secret").toString()]).toEqual([
    ["outside", "work"],
    ["secret"],
    "* HIDDEN TEXT\n",
  ]);
});

test("control characters from a deck do not reach the terminal", async () => {
  const deck = program(" XPRNT =X'4027BAF2D12F',6; L 1,1(,15) \x1b[2J\x07");
  const { deckflow, job } = workspace({ "a\x1b[1m.asm": deck });
  const shown = [
    await deckflow("run a\x1b[1m.asm"),
    await deckflow(`inspect ${(await job("a\x1b[1m.asm")).pathOf("intermediate")}`),
  ];
  for (const { stdout, stderr } of shown) expect(stdout + stderr).toMatch(/^([\n\f\r]|\P{Cc})+$/u);
});
