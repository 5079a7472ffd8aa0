import { expect, test } from "vitest";
import { writeAws } from "../../src/media/aws.js";
import { encode } from "../../src/media/ebcdic.js";
import { cards, runJob } from "../support/jobs.js";

const bal = (body: string, options = "", start = "0") =>
  `$BAL           ${options}\n${cards(`P START ${start}; BALR 12,0; USING *,12;${body}; END`)}`;
const print = (field: string) => ` LA 1,${field}; LA 0,L'${field}; SVC SYSPRS`;

test("the monitor reads, prints, punches and types", async () => {
  const body = `NEXT LA 1,CARD; SVC SYSRDS; BM DONE; SVC SYSPUN;${print("CARD")}; SVC SYSTWR; B NEXT;DONE SVC SYSEOJ;CARD DS CL80`;
  const job = await runJob(`$JOB ECHO\n${bal(body)}$DATA\n ONE\n TWO\n$END\n`);
  expect([job.name, job.status, job.text("print"), job.text("console")]).toEqual([
    "ECHO",
    "ok",
    " ONE\n TWO\n",
    " ONE\n TWO\n",
  ]);
  expect(job.cards("punch").map((card) => card.trim())).toEqual(["ONE", "TWO"]);
});

test("a serious error suppresses the run, unless LOAD is given", async () => {
  const body = " SVC SYSEOJ; L 1,NONE";
  expect([(await runJob(bal(body))).endings, (await runJob(bal(body, "LOAD"))).endings]).toEqual([
    [0, 8, null, null],
    [0, 8, 0, 0],
  ]);
});

test("a punched $OBJ deck is linked with a source, and they share common", async () => {
  const sub = await runJob(`$BAL           PUNCH\n${cards("SUB START 0; BR 14; COM; DC C' SHARED'; END")}`, {
    to: "PHASE2",
  });
  const main = bal(
    ` EXTRN SUB; L 15,=A(SUB); BALR 14,15; L 1,=A(TEXT); LA 0,7; SVC SYSPRS; SVC SYSEOJ; COM;TEXT DS CL7`,
  );
  const deck = Buffer.concat([
    ...main
      .trimEnd()
      .split("\n")
      .map((card) => encode(card, 80)),
    sub.file("SYSPUNCH"),
  ]);
  const job = await runJob(deck);
  expect([job.diagnostics, job.text("print")]).toEqual([[], " SHARED\n"]);
});

test("MVW moves words, and an instruction that the manual does not describe stops the run", async () => {
  const job = await runJob(bal(` MVW A(2),B;${print("A")}; LI 1; DS 0F;A DS CL8;B DC C' WORDS  '`));
  expect([job.text("print"), job.diagnostics.at(-1).message]).toEqual([
    " WORDS\n",
    expect.stringContaining("what LI does"),
  ]);
});

const LOOP = " LA 3,6;NEXT LA 4,1(0,4);LAST BCT 3,NEXT; SVC SYSEOJ;FIELD DC C'TEXT';FOUR DC F'4';HALF DC D'.5'";

test.each([
  ["NEXT DUMP ALPH,EACH,FIELD,FIELD+3", /EACH +DUMP AT 001006[\s\S]*?001010 {2}TEXT/g, 6],
  ["NEXT DUMPC HEX,SOME,FOUR,FOUR+3,002,005,002", /001014 {2}00000004/g, 2],
  ["LAST DUMPR DPFL,WHEN,HALF,HALF+7,G,4,FOUR", /5\.0+E-1/g, 2],
  [" TRACE ALL,NEXT,LAST", /^ ALL .*(LA|BCT) /gm, 12],
  [" TRACB JUMPS,NEXT,LAST", /BCT .* TO 001006/g, 5],
  [" DUMPE HEXI,NEVER,P,P+1;FIELD DUMP HEX,NEVER,P,P", /NEVER/g, 0],
  [" ORG LAST; DC H'0'; DUMPE HEXI,FAILED,P,P+1", /001000 {2}05C0 +BALR +12,0/g, 1],
  [" TDMPP ALPH,BLOCKS,17,1,2,2,1,3", /RECORD \d\n 000000 {2}(BBB|CCC)$/gm, 2],
  [" TDMPL ALPH,CARDS,17,1,1,1,9", /FILE 1 RECORD/g, 3],
])("%s takes effect", async (request, pattern, count) => {
  const TAPE17 = writeAws([encode("A", 160), encode("BBBB"), null, encode("CCCC"), encode("DDDD"), null, null]);
  const job = await runJob(bal(`${LOOP};${request}`, "", "4096"), { dd: { TAPE17 } });
  expect(job.text("SYSPRINT").match(pattern) ?? []).toHaveLength(count);
});

const files = { "COMPOOL/NAS": cards("WX SEG;ZXWIND DC C' CALM';ZXLIMIT EQU 5;FP SEG;ZXPLAN DS 4F") };
const SHOW = " L 2,=A(ZXWX); USING ZUWX,2; LA 1,ZXWIND; LA 0,ZXLIMIT; SVC SYSPRS; SVC SYSEOJ";

test("a compool's segments are described, assembled and overlaid", async () => {
  const user = bal(` PSEG WX,.USE;${SHOW}`, "PUNCHC,XREF", "0,POOL'NAS'");
  const job = await runJob(user, { files });
  expect([job.codes, job.text("print")]).toEqual([[], " CALM\n"]);
  expect(job.cards("SYSPUNCH").map((card) => card.trim().replace(/ +/g, " "))).toEqual([
    ".XRF3 P",
    ".XRF4 P ZXWX ZUWX ZXWIND ZXLIMIT",
    ".XRF7 P 00004",
  ]);
  expect(job.printout).not.toContain("DSECT");
  const overlay = cards("ZXWX START 0,V,POOL'NAS';.OVLY CSECT; PSEG WX; PSEG ,USE; ORG ZXWIND+1; DC C'GALE'; END");
  expect((await runJob(`${user}$BAL\n${overlay}`, { files })).text("print")).toBe(" GALE\n");
});

test("with no PSEG the whole compool comes before END, and a segment that it lacks is an error", async () => {
  expect((await runJob(bal(SHOW, "LISTD", "0,POOL'NAS'"), { files, to: "PHASE2" })).printout).toMatch(
    /ZXWX +DSECT[\s\S]*ZXFP +DSECT[\s\S]* END/,
  );
  expect((await runJob(bal(" PSEG NONE", "", "0,POOL'NAS'"), { files })).diagnostics[0].message).toContain(
    "no segment NONE",
  );
});

test("a card that belongs to no deck is refused", async () => {
  const job = await runJob(`$JOB ONE\nSTRAY\n${bal(" SVC SYSEOJ")}`);
  expect(job.diagnostics).toMatchObject([{ code: "stray-card", line: 2 }]);
});

test("a DBG card that has lost fields is refused", async () => {
  const deck = (await runJob(bal("A SVC SYSEOJ;A DUMP HEX,L,A,A"))).file("object");
  const at = Buffer.from(deck).indexOf(encode(",L+"));
  const job = await runJob(deck.fill(0x40, at, at + 20));
  expect(job.diagnostics).toMatchObject([{ severity: "error", message: expect.stringContaining("DBG card") }]);
});
