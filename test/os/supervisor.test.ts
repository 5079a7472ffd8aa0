import { describe, expect, test } from "vitest";
import { cards, runJob } from "../support/jobs.js";

function main(body: string, data = "") {
  return cards(` YREGS;MAIN CSECT; SAVE (14,12),,*; LR R12,R15; USING MAIN,R12; ST 13,SAVE+4; LA 13,SAVE;${body}
EXIT L 13,SAVE+4; RETURN (14,12),RC=(15);SAVE DS 18F;${data}; END MAIN`);
}
const go = (body: string, data = "", dds = "", parm = "") =>
  runJob(`//MYJOB JOB\n//S EXEC ASMFCLG,PARM.GO='${parm}'\n//ASM.SYSIN DD *\n${main(body, data)}/*\n${dds}\n`);

describe("QSAM", () => {
  const DDS = "//GO.IN DD *\nONE\nTWO\n//GO.OUT DD SYSOUT=A";
  const dcbs = (get, put, format = "F,LRECL=80") =>
    `IN DCB DDNAME=IN,MACRF=${get},EODAD=EOF;OUT DCB DDNAME=OUT,MACRF=${put},RECFM=${format};REC DS CL80`;
  const copy = (transfer) => ` OPEN (IN,,OUT,(OUTPUT));NEXT DS 0H;${transfer}; B NEXT;EOF CLOSE (IN,,OUT)`;

  test.each([
    ["move", " GET IN,REC; PUT OUT,REC", dcbs("GM", "PM")],
    ["locate", " GET IN; LR 2,1; PUT OUT; MVC 0(80,1),0(2)", dcbs("GL", "PL")],
    ["register", " LA 2,IN; LA 3,REC; GET (2),(3); PUT OUT,(3)", dcbs("GM", "PM")],
    [
      "variable",
      " GET IN,REC; PUT OUT,RDW",
      `${dcbs("GM", "PM", "VB,LRECL=84").replace("REC DS", "RDW DC H'7,0';REC DS")}`,
    ],
  ])("copies in the %s form", async (_, transfer, data) => {
    const job = await go(copy(transfer), data, DDS);
    expect([job.endings, job.text("OUT")]).toEqual([[0, 0, 0], " ONE\n TWO\n"]);
  });

  test("a work file is written, and then read", async () => {
    const body = " OPEN (W,(OUTPUT)); PUT W,=F'9'; CLOSE W; LA 2,W; OPEN ((2)); GET W,REC; L 15,REC";
    const job = await go(body, "W DCB DDNAME=W,MACRF=(GM,PM),RECFM=F,LRECL=4;REC DS F", "//GO.W DD UNIT=SYSDA");
    expect(job.endings.at(-1)).toBe(9);
  });

  test.each([
    ["S0C1", copy(" GET IN,REC"), dcbs("GM", "PM"), "", /DCB of IN, which is not open/],
    ["S337", copy(" GET IN,REC"), dcbs("GM", "PM").replace(",EODAD=EOF", ""), DDS, /no EODAD/],
    ["S013", " OPEN (IN,(OUTPUT));EOF DS 0H", dcbs("GM", "PM"), DDS, /MACRF/],
    ["S0C4", copy(" GET IN,16"), dcbs("GM", "PM"), DDS, /000010/],
  ])("%s", async (abend, body, data, dds, message) => {
    const job = await go(body, data, dds);
    expect(job.diagnostics.at(-1)).toMatchObject({
      code: abend,
      message: expect.stringMatching(message),
      card: expect.stringMatching(/GET|OPEN/),
    });
  });
});

test("PARM arrives by register 1", async () => {
  expect(
    (await go(" L 1,0(,1); LH 15,0(,1); CLC 2(5,1),=C'HELLO'; BE EXIT; SR 15,15", "", "", "HELLO")).endings.at(-1),
  ).toBe(5);
});

test("WTO writes to the log, and LINK finds a supplied module", async () => {
  const job = await go(" WTO 'IT''S ODD.'; LINK EP=JOBNAME,PARAM=(M+4),VL=1; WTO MF=(E,M)", "M WTO '12345678',MF=L");
  expect(job.text("console")).toBe("IT'S ODD.\nMYJOB\n");
  expect(job.log).toContain("+MYJOB");
});

test("TIME has IBM's formats, and SNAP shows them", async () => {
  const body = ` TIME DEC; STM 0,1,T; TIME BIN; ST 0,T+8; TIME DEC,T+16,LINKAGE=SYSTEM,DATETYPE=MMDDYYYY
 OPEN (D,(OUTPUT)); SNAP DCB=D,ID=7,STORAGE=(T,T+31)`;
  const job = await go(body, "D DCB DDNAME=D,MACRF=W,RECFM=VBA,LRECL=125; ORG MAIN+1024;T DC 8F'0'");
  expect(job.text("D")).toMatch(
    /ID = 007[\s\S]*010400 +09265358 0126073F 0033E68E 00000000 +09265358 00000000 03142026/,
  );
});

test.each([
  [" GETMAIN R,LV=5000; LR 2,1; ST 2,4000(,2); FREEMAIN R,LV=5000,A=(2); GETMAIN RU,LV=8; SR 1,2; LR 15,1", 0],
  [" GETMAIN RC,LV=X'FFFFF8'", 4],
  [" GETMAIN R,LV=X'FFFFF8'", "S80A"],
  [" FREEMAIN R,LV=8,A=(12)", "SA0A"],
  [" LINK EP=NOWHERE", "S806"],
  [" ST 1,16", "S0C4"],
  [" SVC 200", "SFC8"],
  [" ABEND 100", "U0100"],
])("%s ends with %s", async (body, ending) => {
  expect((await go(body)).endings.at(-1)).toBe(ending);
});

test("an abend is dumped, a user's on request", async () => {
  expect((await go(" ABEND 100,DUMP")).text("SYSUDUMP")).toMatch(
    /USER = 0100[\s\S]*SAVE AREA TRACE[\s\S]*010000 +47F0F00A 04D4C1C9/,
  );
  expect((await go(" ABEND 100")).file("SYSUDUMP")).toBeUndefined();
});

describe("the linkage editor", () => {
  const SUB = cards("SUB CSECT; L 1,0(,1); L 15,0(,1); LA 15,1(,15); BR 14; END");
  const assemble = (name, source, dsn) =>
    `//${name} EXEC PGM=ASMA90\n//SYSLIN DD DSN=${dsn},DISP=(MOD,PASS)\n//SYSIN DD *\n${source}`;
  const build = (call: string, link: string, parm = "") =>
    runJob(`//J JOB\n${assemble("A", SUB, "&&LIB(SUB)")}${assemble("B", main(call, "N DC F'6'"), "&&MAIN")}//L EXEC PGM=IEWL,PARM='${parm}'
//SYSLMOD DD DSN=&&LOAD,DISP=(NEW,PASS)\n//SYSLIN DD DSN=&&MAIN,DISP=OLD\n// DD *\n${link}\n//G EXEC PGM=PROG\n//STEPLIB DD DSN=&&LOAD,DISP=OLD\n`);
  const LIBRARY = "DD DSN=&&LIB,DISP=(OLD,PASS)";

  test.each([
    ["INCLUDE", " CALL SUB,(N),VL", ` INCLUDE OBJ(SUB)\n ENTRY MAIN\n NAME PROG(R)\n//OBJ ${LIBRARY}`],
    ["automatic call", " CALL SUB,(N)", ` NAME PROG\n//SYSLIB ${LIBRARY}`],
    ["LINK", " LINK EP=SUB,PARAM=N", ` NAME PROG\n INCLUDE OBJ(SUB)\n NAME SUB\n//OBJ ${LIBRARY}`],
    ["LOAD", " LOAD EP=SUB; LR 15,0; CALL (15),(N)", ` NAME PROG\n INCLUDE OBJ(SUB)\n NAME SUB\n//OBJ ${LIBRARY}`],
  ])("a subroutine is reached by %s", async (_, call, link) => {
    expect((await build(call, link)).endings).toEqual([0, 0, 0, 7]);
  });

  test("an unresolved name makes the module not executable, unless LET is given", async () => {
    const call = " LA 15,2; B EXIT; CALL SUB";
    expect((await build(call, " NAME PROG")).endings).toEqual([0, 0, 8, "S706"]);
    expect((await build(call, " NAME PROG", "LET")).endings).toEqual([0, 0, 8, 2]);
  });
});
