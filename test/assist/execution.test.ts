import { expect, test } from "vitest";
import { cards, program, runJob } from "../support/jobs.js";

test.each([
  ["S0C1", " B DATA", "DATA DC F'0'", /no instruction|data/],
  ["S0C2", " SSM 0(15)", "", /SSM is privileged/],
  ["S0C3", "SELF EX 0,SELF", "", /itself an EX/],
  ["S0C4", " L 1,0(,7)", "", /F4F4F4, which is outside/],
  ["S0C6", " L 1,1(,15)", "", /fullword boundary/],
  ["S0C7", " AP TOTAL,=P'1'", "TOTAL DC X'1A2C'", /TOTAL.*X'1A2C'/],
  ["S0C9", " SR 2,2; LA 3,1; D 2,=F'0'", "", /zero/],
  ["S0CB", " DP N,=P'0'", "N DC PL3'1'", /zero/],
  ["A220", " XREAD CARD,80; XREAD CARD,80", "CARD DS CL80", /past the end/],
  ["A221", "LOOP B LOOP", "", /still running/],
  ["A222", "LOOP XPRNT =C' X',2; B LOOP", "", /printed more/],
  ["A224", " L 1,=F'80000'; BR 1", "", /outside|left/],
])("%s is explained at its source line", async (abend, body, data, message) => {
  const job = await runJob(program(body, data));
  expect(job.endings.at(-1)).toBe(abend);
  expect(job.printout).toContain("ASSIST COMPLETION DUMP");
  expect(job.diagnostics.at(-1)).toMatchObject({ code: abend, message: expect.stringMatching(message) });
  expect(job.diagnostics.at(-1).line).toBeGreaterThan(2);
});

test("the conversion instructions", async () => {
  const body = " XDECI 2,=C'  -42 '; XDECO 2,OUT; XHEXI 3,=C'1F '; XHEXO 3,HEX; XPRNT LINE,21";
  const job = await runJob(program(body, "LINE DC C' ';OUT DS CL12;HEX DS CL8"));
  expect(job.printout).toMatch(/^ {9}-420000001F$/m);
});

test("an undefined symbol suggests the nearest, and nothing runs", async () => {
  const job = await runJob(program(" L 1,TOTL", "TOTAL DS F"));
  expect(job.diagnostics).toMatchObject([
    { code: "AS130", line: 3, column: 18, hint: expect.stringContaining("TOTAL") },
  ]);
  expect(job.printout).not.toContain("EXECUTION BEGINNING");
});

test("BATCH runs each $JOB with the cards after its $ENTRY", async () => {
  const echo = program(" XREAD CARD,80; XPRNT CARD,80", "CARD DS CL80");
  const batch = ["FIRST", "SECOND"].map((word) => `$JOB\n${echo}$ENTRY\n ${word}\n`).join("");
  const job = await runJob(`//B JOB\n//S EXEC PGM=ASSIST,PARM=BATCH\n//SYSPRINT DD SYSOUT=A\n//SYSIN DD *\n${batch}`);
  expect(job.printout.match(/^(FIRST|SECOND)$/gm)).toEqual(["FIRST", "SECOND"]);
});

test("the supplied linkage macros work under ASSIST", async () => {
  const body = cards(
    ` EQUREGS;MAIN CSECT; XSAVE TR=NO; XPRNT =C' INSIDE',7; LA R2,1; XRETURN SA=*,RC=0,TR=NO; END MAIN`,
  );
  const job = await runJob(`*SYSLIB EQUREGS,XSAVE,XRETURN\n${body}`);
  expect(job.codes).toEqual([]);
  expect(job.printout).toMatch(/^INSIDE$[\s\S]*NORMAL USER TERMINATION/m);
});
