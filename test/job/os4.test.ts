import { describe, expect, test } from "vitest";
import { readTape } from "../../src/media/tape.js";
import { cards, runJob } from "../support/jobs.js";

const source = (statements: string) => `/$\n${cards(statements)}/*\n`;
const main = (body: string, procs = "") => source(`${procs};P START 0; BALR 12,0; USING *,12;${body}; END`);
const assemble = (param: string, deck: string, program = "DASM4") =>
  `// EXEC ${program}\n${param && `// PARAM ${param}\n`}${deck}`;
const stream = (...steps: string[]) => `// JOB TRIAL\n// DVC 20 // LFD PRNTR\n${steps.join("")}/&\n`;
const listing = async (param: string, deck: string) => (await runJob(stream(assemble(param, deck)))).printout;
const repeated = (count: number, make: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => make(n)).join(";");

describe("job control", () => {
  test("two modules are linked, and the program reads, prints, punches and types", async () => {
    const echo =
      "NEXT READ CARD,DONE; PRNT CARD,; PNCH CARD; TYPE CARD,3; L 15,=V(SUB); BALR 14,15; B NEXT;DONE EOJ;CARD DS CL80";
    const steps = [assemble("", main(echo)), assemble("", source("SUB START 0; BR 14; END"))];
    const job = await runJob(stream(...steps, "// EXEC DLINK\n// EXEC P\n/$\n One\n// Two\n/*\n"));
    expect(job.steps.map(({ name }) => name)).toEqual([
      "PHASE1",
      "PHASE2",
      "ASM2.PHASE1",
      "ASM2.PHASE2",
      "LOAD",
      "EXECUTE",
    ]);
    expect([job.name, job.diagnostics, job.text("console")]).toEqual(["TRIAL", [], " On\n//\n"]);
    expect(job.text("print")).toBe(" One\n// Two\n");
    expect(job.cards("punch").map((card) => card.trim())).toEqual(["One", "// Two"]);
  });

  test.each([
    ["an academic flag lets the program run", " LR 17,2; EOJ", [4, 4, 0, 0]],
    ["a diagnostic flag does not", " L 1,NONE(2); EOJ", [0, 8, null, null]],
    ["CANCEL is an abend", " CANCEL", [0, 0, 0, "CANCEL"]],
    ["register 14 leads back to the supervisor", " BR 14", [0, 0, 0, 0]],
    ["the supervisor's instructions are privileged", " SLM 1,2,0(12)", [0, 0, 0, "S0C2"]],
    ["an unknown SVC is an abend", " SVC 99", [0, 0, 0, "SF63"]],
  ])("%s", async (_, body, [, ...endings]) => {
    expect((await runJob(stream(assemble("", main(body)), "// EXEC P\n"))).endings.slice(1)).toEqual(endings);
  });

  test("only the disc assemblers need R0$=YES", async () => {
    const codes = async (program: string, param = "") =>
      (await runJob(stream(assemble(param, main(" LA 1,35"), program)))).codes;
    expect([await codes("DASM"), await codes("DASM", "R0$=YES"), await codes("ASM")]).toEqual([["C"], [], []]);
  });

  test("IN and LIN find their libraries through LFD, and LIN searches only its groups", async () => {
    const files = {
      "MY.SOURCE/PROG.asm": cards("P START 0; USING P,15; GREET; EOJ; END"),
      "PROCS.GROUP2/MANY.mac": cards(" PROC;OTHER NAME;GREET NAME; PRNT =C' HELLO',6; END"),
    };
    const devices = "// DVC 50 // LBL MY.SOURCE // LFD SRC\n// DVC 51 // LFD PROCS\n";
    const job = (groups: string) =>
      runJob(stream(devices, assemble(`IN=PROG/SRC,LIN=PROCS(${groups})`, ""), "// EXEC P\n"), { files });
    expect([(await job("1,2")).text("print"), (await job("1")).codes]).toEqual([" HELLO\n", ["I"]]);
  });

  test("OUT chooses what is written, and VER marks it", async () => {
    const job = (param: string) => runJob(stream(assemble(param, main(" EOJ"))));
    expect((await job("OUT=(N)")).file("object")).toBeUndefined();
    expect((await job("OUT=L")).file("core")).toBeDefined();
    expect((await job("OUT=(L,P)")).file("SYSPUNCH")).toBeDefined();
    const taped = await job("OUT=T,VER=3/14");
    expect(Buffer.concat([...readTape({ name: "", bytes: taped.file("OBJFIL") })].filter(Boolean))).toEqual(
      Buffer.from(taped.file("object")),
    );
    expect(taped.cards("object").map((card) => card.slice(72, 76))).toEqual(["0314", "0314", "0314"]);
  });

  test.each([
    ["bad-option", 4, assemble("LST=(Q)", main(" EOJ"))],
    ["bad-option", 4, assemble("LIN=SCR1(1)", main(" EOJ"))],
    ["no-file", 3, assemble("IN=PROG/NONE", "")],
    ["no-source", 3, assemble("", "")],
    ["no-step", 3, `// PARAM CDE=94\n${assemble("", main(" EOJ"))}`],
    ["no-module", 3, "// EXEC DLINK\n"],
    ["no-program", 3, "// EXEC PAYROLL\n"],
    ["stray-card", 3, `P START\n${assemble("", main(" EOJ"))}`],
  ])("%s is reported at card %i, and nothing runs", async (code, line, steps) => {
    const job = await runJob(stream(steps));
    expect([job.status, job.diagnostics]).toMatchObject(["control-error", [{ code, line }]]);
  });
});

describe("the listing", () => {
  const PROC = " PROC P,1;NOTE NAME; DO 1; PNOTE *,'SEEN &P(1)'; PNOTE 'QX','BAD '.'CALL'; ENDO; LR 1,2; END";

  test("has flags to the left of the address, and PNOTEs even under NOGEN", async () => {
    const text = await listing("", main(" PRINT NOGEN; NOTE IT;1X L 17,NONE(2)", PROC));
    expect(text).toMatch(/^\* +\d+\+SEEN IT\nQX +\d+\+BAD CALL\nNTU +000004 5812 0000 .*1X +L /m);
    expect(text).toMatch(/^U +\d+ {2}UNDEFINED SYMBOL\nQX +\d+ {2}PNOTE\n\nSTATEMENTS FLAGGED: 2$/m);
  });

  test.each([
    ["P", /NOTE +NAME/],
    ["B", /\+ +ENDO/],
    ["C", /CROSS-REFERENCE/],
    ["H", /^H /m],
  ])("LST=%s adds %s", async (letter, pattern) => {
    const deck = main(" NOTE; L 1,P+5", PROC);
    expect(await listing(`LST=${letter}`, deck)).toMatch(pattern);
    expect(await listing("", deck)).not.toMatch(pattern);
  });

  test("LST=N prints nothing, and LST=W no academic flags", async () => {
    const deck = main(" LR 17,2");
    expect([
      await listing("LST=N", deck),
      /^T /m.test(await listing("LST=W", deck)),
      /^T /m.test(await listing("", deck)),
    ]).toEqual(["", false, true]);
  });

  test("an unnamed module is ASMOBJ00, and knows the date and time", async () => {
    expect(await listing("", source(" START; DC C'&SYSDATE &SYSTIME'; END"))).toMatch(/ASMOBJ00.*C'03\/14\/26 09:26'/s);
  });
});

test("PUNCH and REPRO put cards before the module", async () => {
  const job = await runJob(`${cards(" PUNCH 'FIRST'; REPRO")}SECOND\n${cards("P START; END")}`, {
    dialect: "os4",
    to: "PHASE2",
  });
  expect(
    job
      .cards("object")
      .slice(0, 2)
      .map((card) => card.trim()),
  ).toEqual(["FIRST", "SECOND"]);
});

test("an operand goes on after a comma and remarks", async () => {
  const call = `${"         PAIR  1,     REMARKS".padEnd(71)}X\n${"".padEnd(15)}2\n`;
  const job = await runJob(`${cards(" PROC P,2;PAIR NAME; DC AL1(P(1),P(2)); END")}${call}${cards(" END")}`, {
    dialect: "os4",
    to: "PHASE2",
  });
  expect([job.codes, job.text("print")]).toEqual([[], expect.stringContaining("000000 0102")]);
});

test.each([
  ["B", 16, cards(`P START;${repeated(254, (n) => ` EXTRN E${n}`)}; WHAT; END`)],
  ["F", 16, cards(`${repeated(4097, (n) => ` GBL G${n}`)}; WHAT; END`)],
  ["K", 8, cards(`P START;${repeated(1025, () => " ENTRY P")}; END`)],
  [
    "G",
    8,
    cards(
      ` PROC P,1;BIG NAME; DC C'${"&P(1)".repeat(9)}'; END; PROC P,1;GROW NAME; BIG &P(1)&P(1)&P(1); END; GROW ${"A".repeat(40)}; END`,
    ),
  ],
  ["X", 8, `${"         LR    1,2".padEnd(71)}X\n${cards(" LR 1,2; END")}`],
  [
    "S",
    4,
    `${cards(" ISEQ 73,80")}${["2", "1"].map((n) => `${"         LR    1,2".padEnd(79)}${n}\n`).join("")}${cards(" END")}`,
  ],
])("flag %s gives return code %i, and after a fatal flag nothing is read", async (flag, returnCode, deck) => {
  const job = await runJob(deck, { dialect: "os4", to: "PHASE1" });
  expect([job.codes, job.endings[0]]).toEqual([[flag], returnCode]);
});

test.each([
  ["macro-steps", "AGAIN LABEL; GOTO AGAIN; END"],
  ["generated-statements", " DO 99999; DC X'00'; ENDO; END"],
])("endless generation stops at the limit on %s", async (limit, statements) => {
  expect((await runJob(cards(statements), { dialect: "os4", limits: { [limit]: 100 } })).codes).toEqual([
    `limit-${limit}`,
  ]);
});

test("JCL whose statements have no names is still JCL", async () => {
  const job = await runJob(`// JOB (1)\n// EXEC PGM=ASSIST\n${cards("P CSECT; BR 14; END")}`);
  expect(job.steps.map(({ program }) => program)).toEqual(["ASSIST"]);
});
