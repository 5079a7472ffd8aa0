import { existsSync, readdirSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { execa } from "execa";
import { expect, test } from "vitest";
import { COMMAND, example, workspace } from "../support/command.js";
import { cards } from "../support/jobs.js";

const keep = (card: string, count = 1) =>
  `//J JOB\n//KEEP EXEC PGM=IEBGENER\n//SYSUT2 DD DSN=KEPT,DISP=(NEW,KEEP)\n//SYSUT1 DD *\n${`${card}\n`.repeat(count)}/*\n`;

/** Its last step loops until it is given a PARM. */
const LOOPS = `${keep("ONE")}//ASM EXEC PGM=ASMA90\n//SYSIN DD *\n${cards("P CSECT; USING P,15; L 1,0(,1);L CLI 1(1),0; BE L; SR 15,15; BR 14; END")}//GO EXEC PGM=LOADER\n`;

async function signalled(signal: "SIGINT" | "SIGKILL") {
  const space = workspace({ "job.jcl": LOOPS });
  const running = space.deckflow("run job.jcl --limit instructions=999999999999 --limit seconds=30");
  await new Promise((resolve) => running.stderr.on("data", (text) => String(text).includes("ASMA90") && resolve(0)));
  await sleep(200);
  running.kill(signal);
  return { ...space, result: await running };
}

test.each(["SIGINT", "SIGKILL"] as const)(
  "after %s what was finished is whole, and --from carries on",
  async (signal) => {
    const { result, read, job } = await signalled(signal);
    const record = JSON.parse(read("spool/0001-J/job.json").toString());
    expect([record.status, record.finished, read("decks/KEPT.txt").toString()]).toEqual([
      "abend",
      signal === "SIGINT",
      "ONE\n",
    ]);
    if (signal === "SIGINT")
      expect([result.exitCode, read("spool/0001-J/job.log").toString()]).toEqual([
        1,
        expect.stringContaining("cancelled in the step GO"),
      ]);
    expect((await job("job.jcl --from GO --parm GO=/END")).status).toBe("ok");
  },
);

test("a kill at any moment leaves a kept data set old or new, and never part of each", async () => {
  const { deckflow, read } = workspace({ "old.jcl": keep("OLD"), "new.jcl": keep("NEW", 50_000) });
  const { durationMs } = await deckflow("run new.jcl");
  for (const share of [0.5, 0.7, 0.8, 0.9, 0.95]) {
    await deckflow("run old.jcl");
    await deckflow("run new.jcl", { timeout: Math.ceil(share * durationMs), killSignal: "SIGKILL" });
    expect([4, 200_000]).toContain(read("decks/KEPT.txt").length);
  }
});

test("a full disk is an error that loses nothing", async () => {
  const { deckflow, read, folder, at } = workspace({ "old.jcl": keep("OLD"), big: "NEW\n".repeat(50_000) });
  await deckflow("run old.jcl");
  // A limit on the size of files fails a write as a full disk does.
  const script = `trap '' XFSZ; ulimit -f 64; exec node "$0" run old.jcl --dd SYSUT1=big`;
  const { exitCode, stderr } = await execa("sh", ["-c", script, COMMAND], { cwd: folder, reject: false });
  expect([exitCode, stderr, read("decks/KEPT.txt").toString()]).toEqual([
    1,
    expect.stringContaining("cannot write"),
    "OLD\n",
  ]);
  expect(readdirSync(at("decks"))).toEqual(["KEPT.txt"]);
});

test("a closed pipe does not stop the job", async () => {
  const { deckflow, at } = workspace({ "job.jcl": example("six-steps.jcl") });
  const running = deckflow("run job.jcl");
  running.stdout.destroy();
  expect((await running).stderr).toContain("ended: ok");
  expect(existsSync(at("spool/0001-SALES/job.log"))).toBe(true);
});

test("jobs that run at once each get a folder, and one's data set stands whole", async () => {
  const { deckflow, read, at } = workspace({ a: keep("AAA", 20_000), b: keep("BBB", 20_000) });
  const results = await Promise.all([..."abab"].map((name) => deckflow(`run ${name}`)));
  expect([results.map(({ exitCode }) => exitCode), readdirSync(at("spool")).length]).toEqual([[0, 0, 0, 0], 4]);
  expect(read("decks/KEPT.txt").toString()).toMatch(/^(AAA\n|BBB\n)\1{19999}$/);
});
