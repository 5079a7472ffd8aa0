import { existsSync, renameSync } from "node:fs";
import { execaSync } from "execa";
import { describe, expect, test } from "vitest";
import { example, workspace } from "../support/command.js";
import { cards, program } from "../support/jobs.js";

const SUM = { "sum.jcl": example("four-steps.jcl") };

describe("run", () => {
  test("prints on standard output, and logs on standard error", async () => {
    const { stdout, stderr, exitCode } = await workspace(SUM).deckflow("run sum.jcl");
    expect([exitCode, stdout, stderr]).toEqual([
      0,
      expect.stringMatching(/TOTAL +1700/),
      expect.stringContaining("ended: ok"),
    ]);
  });

  test("exits with 1 for a bad job, and 2 for a bad command", async () => {
    const { deckflow } = workspace({ "bad.asm": program(" L 1,TOTL", "TOTAL DS F") });
    const bad = await deckflow("run bad.asm");
    expect(bad.stderr).toMatch(
      /bad\.asm:3:18: error: .*TOTL.*\n.*L +1,TOTL\n +\| +\^~~~\n +hint: did you mean TOTAL\?/,
    );
    const others = await Promise.all(["run none.asm", "run bad.asm --nonsense", "frob"].map((args) => deckflow(args)));
    expect([bad, ...others].map(({ exitCode }) => exitCode)).toEqual([1, 2, 2, 2]);
  });

  test("takes standard input, --dd and an object deck", async () => {
    const { deckflow, job } = workspace({ ...SUM, "two.txt": "2\n" });
    expect((await deckflow("run - --dd EXECUTE.FT05F001=two.txt", { input: SUM["sum.jcl"] })).stdout).toMatch(
      /TOTAL +2/,
    );
    expect((await deckflow(`run ${(await job("sum.jcl")).pathOf("object")} --dd FT05F001=two.txt`)).stdout).toMatch(
      /TOTAL +2/,
    );
  });

  test("--isolate, and --to followed by --from, leave the files of a plain run", async () => {
    const { job } = workspace(SUM);
    const plain = (await job("sum.jcl")).contents();
    expect((await job("sum.jcl --isolate")).contents()).toEqual(plain);
    expect((await job("sum.jcl --to PHASE1")).steps.map((step) => step.returnCode)).toEqual([0]);
    expect((await job("sum.jcl --from PHASE2")).contents()).toEqual(plain);
  });
});

describe("inspect", () => {
  test("decodes every file of a job, and a spool that was moved", async () => {
    const { deckflow, job, at } = workspace(SUM);
    const { pathOf, spool } = await job("sum.jcl");
    const wanted = {
      intermediate: /XDECI[\s\S]*CARD/,
      symbols: /TOTAL/,
      object: /ESD[\s\S]*TXT[\s\S]*END/,
      core: /SR +3,3/,
      storage: /1B33/,
    };
    for (const [kind, pattern] of Object.entries(wanted)) {
      expect((await deckflow(`inspect ${pathOf(kind)}`)).stdout).toMatch(pattern);
      expect(JSON.parse((await deckflow(`inspect ${pathOf(kind)} --json`)).stdout).version).toBe(1);
    }
    renameSync(at(spool), at("moved"));
    expect((await deckflow("inspect moved")).stdout).toMatch(/PHASE1[\s\S]*SYSUT1[\s\S]*EXECUTE/);
  });

  test("diff tells BPS texts apart in the manual's terms", async () => {
    const source = (register) => cards(`P START 0; AR ${register},2; END`);
    const { deckflow, job } = workspace({ "a.asm": source(1), "b.asm": source(3) });
    const [a, b] = [await job("a.asm --dialect bps --to PHASE1"), await job("b.asm --dialect bps --to PHASE1")].map(
      ({ pathOf }) => pathOf("intermediate"),
    );
    expect(await deckflow(`diff ${a} ${b}`)).toMatchObject({ exitCode: 1, stdout: expect.stringContaining("R1") });
    expect((await deckflow(`diff ${a} ${a}`)).exitCode).toBe(0);
  });

  test.skipIf(!existsSync("/usr/bin/tapemap"))("Hercules' tapemap reads the intermediate tape", async () => {
    const { job, at } = workspace(SUM);
    expect(execaSync("tapemap", [at((await job("sum.jcl")).pathOf("intermediate"))]).stdout).toMatch(
      /File 1: Blocks=[1-9]/,
    );
  });
});
