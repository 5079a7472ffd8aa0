import { describe, expect, test } from "vitest";
import { example } from "../support/command.js";
import { program, runJob } from "../support/jobs.js";

const phase1 = (source: string) => runJob(source, { to: "PHASE1" });
const phase2 = (SYSUT1, SYSSYM) => runJob("//LATER JOB\n//TWO EXEC PGM=PHASE2\n", { dd: { SYSUT1, SYSSYM } });

describe("deferred assembly", async () => {
  const source = example("four-steps.jcl");
  const first = await phase1(source);
  const [text, symbols] = [first.file("intermediate"), first.file("symbols")];

  test("gives the deck and the listing of an immediate one", async () => {
    const [later, atOnce] = [await phase2(text, symbols), await runJob(source, { to: "PHASE2" })];
    expect(later.file("object")).toEqual(atOnce.file("object"));
    expect(later.printout).toBe(atOnce.printout);
  });

  test.each([
    [
      "another assembly's symbols",
      async () => [text, (await phase1(program(" SR 1,1"))).file("symbols")],
      /another assembly/,
    ],
    ["a missing card", async () => [text, Buffer.concat([symbols.subarray(0, 80), symbols.subarray(160)])], /missing/],
    ["a cut tape", async () => [text.subarray(0, text.length - 200), symbols], /cut|ends/],
  ])("refuses %s", async (_, files, message) => {
    const job = await phase2(...(await files()));
    expect(job.diagnostics.map((each) => `${each.file} ${each.message}`)).toEqual([expect.stringMatching(message)]);
    expect(job.file("object")).toBeUndefined();
  });
});
