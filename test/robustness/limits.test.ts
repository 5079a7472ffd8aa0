import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { LIMITS } from "../../src/diagnostics/limits.js";
import { example, ROOT } from "../support/command.js";
import { cards, program, runJob } from "../support/jobs.js";

const os = (statements: string) => cards(`${statements}; END`);
const running = (statements: string) => os(`P CSECT; BALR 12,0; USING *,12;${statements}`);
const PRINTING = running(" OPEN (D,(OUTPUT));L PUT D,L; B L;D DCB DDNAME=D,MACRF=PM,RECFM=F,LRECL=80");

test.each([
  ["file-bytes", 20, "//J JOB\n//S EXEC PGM=PHASE1\n//SYSIN DD DSN=BIG,DISP=SHR\n"],
  ["cards", 3, program(" SR 1,1")],
  ["expression-depth", 3, os(" LA 1,(((((1)))))")],
  ["macro-depth", 9, os(" MACRO; M; M; MEND; M")],
  ["generated-statements", 9, os(" MACRO; M;.A DC F'1'; AGO .A; MEND; M")],
  ["macro-steps", 99, os(" MACRO; M;.A ACTR 9; AGO .A; MEND; M")],
  ["object-bytes", 99, os(" DC 200F'1'")],
  ["procedure-depth", 3, "//J JOB\n//P PROC\n//S EXEC P\n// PEND\n//S EXEC P\n"],
  ["steps", 2, example("four-steps.jcl")],
  ["instructions", 9999, running("L B L")],
  ["seconds", 0, running("L B L")],
  ["lines", 99, PRINTING],
  ["output-bytes", 20_000, PRINTING],
])("past the limit on %s comes a refusal that says how to raise it", async (name, value, deck) => {
  const job = await runJob(deck, { dialect: "os", limits: { [name]: value }, files: { BIG: program(" SR 1,1") } });
  expect(job.status).not.toMatch(/ok|warnings/);
  expect(job.diagnostics.map(({ hint }) => hint).join()).toContain(`--limit ${name}=`);
});

test("the manual's table has every limit", () => {
  const page = readFileSync(path.join(ROOT, "docs/limits.md"), "utf8").replace(/ +/g, " ");
  for (const [name, { value, counts }] of Object.entries(LIMITS))
    expect(page).toContain(`| \`${name}\` | ${value.toLocaleString("en-US")} | ${counts} |`);
});

test.each(["bps", "assist", "os", "9020", "os4"] as const)(
  "%s looks for near names only for the messages that are shown",
  async (dialect) => {
    for (const faulty of [" LRR 1,2", " DC A(TOTEL)"]) {
      const source = cards(`P START 0;TOTAL DS F;${`${faulty};`.repeat(5)} END`);
      const { diagnostics } = await runJob(source, { dialect, limits: { messages: 2 }, to: "PHASE2" });
      expect(diagnostics.map(({ hint }) => /^did you mean/.test(hint))).toEqual([true, true, false, false, false]);
    }
  },
);
