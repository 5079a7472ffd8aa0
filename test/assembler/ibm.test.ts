import { describe, expect, test } from "vitest";
import { deckMeaning, ibmCases } from "../support/ibm-decks.js";
import { MemoryJob } from "../support/memory-step.js";

const errorsOf = (job: MemoryJob) => job.diagnostics.filter(({ severity }) => severity === "error");

test.each([...ibmCases("full"), ...ibmCases("macro")])("$name gives IBM's deck", async ({ source, deck }) => {
  const job = new MemoryJob();
  await job.run("PHASE1", "OS", { SYSIN: source });
  await job.run("PHASE2");
  expect(errorsOf(job)).toEqual([]);
  expect(deckMeaning(job.file("SYSLIN").bytes)).toEqual(deckMeaning(deck));
});

describe.each(["2400", "2540", "1442"])("the Basic Assembler on a %s", (unit) => {
  test.each(ibmCases("bps"))("gives IBM's deck for $name, at once and deferred", async ({ source, deck }) => {
    const job = new MemoryJob();
    await job.run("PHASE1", "BPS", { SYSIN: source, SYSUT1: { unit } });
    await job.run("PHASE2");
    expect(errorsOf(job)).toEqual([]);
    expect(deckMeaning(job.file("SYSLIN").bytes)).toEqual(deckMeaning(deck));

    const [text, symbols] = [job.file("SYSUT1").bytes, job.file("SYSSYM").bytes];
    for (const dds of [{ SYSUT1: text, SYSSYM: symbols }, { SYSUT1: { data: [symbols, text] } }]) {
      const later = new MemoryJob();
      await later.run("PHASE2", "", dds);
      expect(later.file("SYSLIN").bytes).toEqual(job.file("SYSLIN").bytes);
      expect(later.printed()).toEqual(job.printed());
    }
  });
});
