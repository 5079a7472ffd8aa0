import { describe, expect, test } from "vitest";
import { run } from "../../src/index.js";
import { cards, runJob } from "../support/jobs.js";

const copy = (from: string, to = "SYSOUT=A", name = "COPY") =>
  `//${name} EXEC PGM=IEBGENER\n//SYSPRINT DD DUMMY\n//SYSUT2 DD ${to}\n//SYSUT1 DD ${from}\n`;
const printed = async (deck: string, files = {}) =>
  (await runJob(`//J JOB\n${deck}`, { files })).printout.trim().split(/\s*\n\f?/);

describe("data", () => {
  test.each([
    ["in-stream", "*\nA\n/*", ["A"]],
    ["DATA", "DATA\n//A\n/*", ["//A"]],
    ["DLM", "DATA,DLM=$$\n/*\n$$", ["/*"]],
    ["a concatenation", "*\nA\n//  DD DSN=My.Data,DISP=SHR", ["A", "B"]],
    ["a member", "DSN=MY.LIB(M),\n//  DISP=SHR,SPACE=(TRK,(1,1))", ["C"]],
    ["PATH", "PATH='my.data.txt'", ["B"]],
  ])("from %s", async (_, dd, lines) => {
    expect(await printed(copy(dd), { "my.data.txt": "B\n", "MY.LIB/m.txt": "C\n" })).toEqual(lines);
  });

  test("MOD adds, and a backward reference reads", async () => {
    const add = (card, name) => copy(`*\n${card}`, "DSN=&&T,DISP=(MOD,PASS)", name);
    expect(await printed(add("A", "ONE") + add("B", "TWO") + copy("DSN=*.ONE.SYSUT2,DISP=OLD"))).toEqual(["A", "B"]);
  });

  test.each(["F,LRECL=8", "FB,LRECL=8,BLKSIZE=16", "V,LRECL=84", "VB,LRECL=84,BLKSIZE=200", "U"])(
    "a tape of RECFM=%s has several files",
    async (format) => {
      const tape = (n, status) => `DSN=&&T,UNIT=2400,LABEL=${n},DISP=(${status},PASS),\n// DCB=(RECFM=${format})`;
      const deck =
        copy("*\nA\nB", tape(1, "NEW"), "ONE") + copy("*\nC\nD\nE", tape(2, "OLD"), "TWO") + copy(tape(2, "OLD"));
      expect(await printed(deck)).toEqual(["C", "D", "E"]);
    },
  );

  test("a missing data set says where it looked and what to do", async () => {
    const job = await runJob(`//J JOB\n${copy("DSN=NO.SUCH,DISP=SHR")}`);
    expect(job.status).toBe("control-error");
    expect(job.diagnostics).toMatchObject([{ line: 5, hint: expect.stringContaining("--dd") }]);
  });

  test("a file may hold several jobs, and a job may lack its card", async () => {
    const jobs = await run(`${copy("*\nA")}//\n//TWO JOB\r\n${copy("*\nB")}`);
    expect(jobs.map(({ printout }) => printout.trim())).toEqual(["A", "B"]);
  });
});

describe("conditions", () => {
  /** A step that ends with a return code, or abends. */
  const ending = (statement: string) =>
    `//FIRST EXEC ASMFCG\n//ASM.SYSIN DD *\n${cards(`P CSECT; USING P,15;${statement}; BR 14; END`)}`;
  const runs = async (statement, rest) =>
    (await runJob(`//J JOB\n${ending(statement)}${rest}\n`)).endings.slice(2).map((code) => code !== null);

  test.each([
    [" LA 15,8", "(4,LT)", false],
    [" LA 15,8", "(8,LT)", true],
    [" LA 15,8", "(8,EQ,FIRST.ASM)", true],
    [" LA 15,8", "((1,EQ),(8,EQ,FIRST.GO))", false],
    [" LA 15,8", "ONLY", false],
    [" ABEND 1", "(99,EQ)", false],
    [" ABEND 1", "EVEN", true],
    [" ABEND 1", "ONLY", true],
  ])("after%s, COND=%s runs: %s", async (statement, condition, expected) => {
    expect(await runs(statement, `//NEXT EXEC PGM=IEFBR14,COND=${condition}`)).toEqual([expected]);
  });

  test.each([
    [" LA 15,4", "RC = 4 & FIRST.ASM.RC = 0", [true, false]],
    [" LA 15,4", "NOT (FIRST.GO.RC >= 4)", [false, true]],
    [" ABEND 7", "ABENDCC = U0007", [true, false]],
  ])("after%s, IF %s", async (statement, relation, expected) => {
    const steps = `// IF ${relation} THEN\n//A EXEC PGM=IEFBR14\n// ELSE\n//B EXEC PGM=IEFBR14\n// ENDIF`;
    expect(await runs(statement, steps)).toEqual(expected);
  });
});

describe("procedures", () => {
  const files = {
    "A.txt": "A\n",
    "B.txt": "B\n",
    "PROCS/SHOW.jcl": `//SHOW PROC IN=A\n${copy("DSN=&IN,DISP=SHR")}`,
    "PROCS/PART.jcl": copy("DSN=B,DISP=SHR"),
  };

  test.each([
    ["a default", "//S EXEC SHOW", "A"],
    ["a symbol", "// SET X=B\n//S EXEC SHOW,IN=&X", "B"],
    ["an override", "//S EXEC PROC=SHOW\n//COPY.SYSUT1 DD *\nC", "C"],
    ["INCLUDE", "// INCLUDE MEMBER=PART", "B"],
    ["one in the stream", `//SHOW PROC\n${copy("DSN=B,DISP=SHR")}// PEND\n//S EXEC SHOW`, "B"],
  ])("%s", async (_, deck, line) => {
    expect(await printed(`// JCLLIB ORDER=PROCS\n${deck}\n`, files)).toEqual([line]);
  });

  test.each([
    ["ASMFC", "ASM", [0]],
    ["ASMFCL", "ASM", [0, 0]],
    ["ASMFCLG", "ASM", [0, 0, 3]],
    ["ASMFCG", "ASM", [0, 3]],
    ["ASMACLG", "C", [0, 0, 3]],
  ])("%s is supplied", async (name, step, endings) => {
    const job = await runJob(
      `//J JOB\n//S EXEC ${name}\n//${step}.SYSIN DD *\n${cards("P CSECT; LA 15,3; BR 14; END")}`,
    );
    expect(job.endings).toEqual(endings);
  });
});
