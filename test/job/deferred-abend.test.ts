import { expect, test } from "vitest";
import { program, runJob } from "../support/jobs.js";

test("an abend in a deferred assembly is explained at its statement", async () => {
  const first = await runJob(program(" SR 2,2; DR 2,2"), { to: "PHASE1" });
  const dd = { SYSUT1: first.file("intermediate"), SYSSYM: first.file("symbols") };
  const job = await runJob("//A EXEC PGM=PHASE2\n//B EXEC PGM=LOAD\n//C EXEC PGM=EXECUTE\n", { dd });
  expect(job.diagnostics.at(-1)).toMatchObject({ code: "S0C9", line: 4, card: expect.stringContaining("DR    2,2") });
});
