import { expect, test } from "vitest";
import { DEFAULT_LIMITS } from "../../src/diagnostics/limits.js";
import { MemoryJob } from "../support/memory-step.js";
import { execute } from "./programs.js";

const squeezed = (job) => job.printed("SYSTRACE").map((line) => line.trim().replace(/ +/g, " "));

test("the trace shows instructions, operands, changes, source lines and channel commands", async () => {
  const body = `
 A 3,FIVE
 MVC 72(4),CAW
 SIO X'00E'
 LPSW DONE
FIVE DC F'5'
CAW DC A(LINE)
LINE CCW 9,FIVE,X'20',4`;
  const { job } = await execute(body, {}, { trace: true });
  expect(squeezed(job).slice(1)).toEqual([
    "1 001000 05C0 BALR 12,0 R12=40001002 SYSIN:2 BEGIN BALR 12,0",
    "2 001002 5A30C012 A 3,18(,12) 001014=00000005 R3=00000005 CC=2 SYSIN:4 A 3,FIVE",
    "3 001006 D2030048C016 MVC 72(4,0),22(12) 000048=00000000 001018=00001020 000048=00001020 SYSIN:5 MVC 72(4),CAW",
    "4 00100C 9C00000E SIO 14 00000E CC=0 SYSIN:6 SIO X'00E'",
    "00E CCW at 001020: write 09, address 001014, count 4, SLI",
    "5 001010 8200C026 LPSW 38(12) 001028=000200000000600D SYSIN:7 LPSW DONE",
    "00E ends with status 0C00 (channel end, device end), residue 0",
  ]);
});

test("a full trace stops, and the program does not", async () => {
  const limits = { ...DEFAULT_LIMITS, "trace-lines": 10 };
  const { job, outcome } = await execute(" LA 2,100\n BCT 2,*\n LPSW DONE", {}, { trace: true, limits });
  expect([squeezed(job).length, outcome.instructions]).toEqual([11, 103]);
  expect(job.diagnostics.at(-1)).toMatchObject({ severity: "note", code: "limit-trace-lines" });
});

test("the trace works under a supervisor, and knows its instructions", async () => {
  const job = new MemoryJob({ trace: true });
  await job.run("ASSIST", "", { SYSIN: "P CSECT\n USING P,15\n XPRNT L,3\n BR 14\nL DC C' HI'\n END P\n" });
  expect(squeezed(job)[1]).toMatch(/^1 000000 E020F0080003 XPRNT .* 000008=40C8C9 SYSIN:3 XPRNT L,3$/);
});
