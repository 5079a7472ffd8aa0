import { expect, test } from "vitest";
import { hexBytes } from "../../src/media/bytes.js";
import { cards, runJob } from "../support/jobs.js";

/** The first bytes of OUT after `body`, or the abend. */
async function outcome(model: string, body: string, data: string, length: number) {
  const source = cards(`P START 0; USING P,15;${body}; PNCH OUT; EOJ; DS 0F;OUT ${data}; DS CL80; END`);
  const job = await runJob(source, { dialect: "os4", model });
  return job.steps.at(-1).abend ?? hexBytes(job.file("punch").subarray(0, length));
}

const CODE = " BALR 2,0; SRL 2,24; N 2,=F'63'; STC 2,OUT+2";

// Section 4.4 and appendix B. The condition code and program mask are shown as the six bits of the PSW.
test.each([
  ["AI adds a signed byte", ` DC X'93FE'; DC S(OUT);${CODE}`, "DC H'1'", "FFFF10", "FFFF10"],
  ["AI overflows", ` DC X'9301'; DC S(OUT);${CODE}`, "DC H'32767'", "800030", "800030"],
  ["AI's code 9A", " AI OUT,5", "DC H'1'", "0006", "S0C1"],
  ["AP with a longer second operand", " AP OUT,=P'12003'; BNO *+8; MVI OUT,X'EE'", "DC PL2'4'", "EE7C", "007C"],
  ["SP with a longer second operand", " SP OUT,=P'12003'", "DC PL2'4'", "999D", "001C"],
  ["CP with a longer second operand", ` CP OUT,=P'12004';${CODE}`, "DC PL2'4'", "004C10", "004C00"],
  ["MP ends its first operand at the sign", " MP OUT(2),=P'3'", "DC PL4'-25'", "S0C7", "0000075D"],
  ["DP ends its first operand at the sign", " DP OUT(2),=P'7'", "DC PL4'100'", "S0C7", "00014C2C"],
  ["DP with a long divisor", " DP OUT,=PL9'7'", "DC PL11'100'", "S0C6", "014C00000000000000002C"],
  ["LA", " L 3,OUT; LA 3,1(3); ST 3,OUT", "DC X'00FC0000'", "00FC0001", "00000001"],
  ["SPM", ` L 3,OUT; SPM 3;${CODE}`, "DC X'1F000000'", "1F001F", "1F001C"],
  ["MR", " L 3,OUT; MR 2,3; ST 3,OUT", "DC F'3'", "00000009", "S0C1"],
  ["LBR", " LBR 3; ST 3,OUT", "DC F'0'", "00000002", "S0C1"],
  ["BALE and BCRE", " BALE 6,=A(SUB); B DONE;SUB ST 6,OUT; BCRE 15,6;DONE DS 0H", "DC F'0'", "00000004", "S0C1"],
])("%s on the 90/60 and on the 9400", async (_, body, data, ...expected) => {
  const length = Math.max(...expected.filter((each) => each[0] !== "S").map((each) => each.length / 2));
  expect([await outcome("9060", body, data, length), await outcome("9400", body, data, length)]).toEqual(expected);
});

test("EA stops the run, and says why", async () => {
  const job = await runJob(cards("P START; EA 0(1,1),0(1); END"), { dialect: "os4" });
  expect(JSON.stringify(job.diagnostics)).toContain("the manual does not say what EA does");
});

// The examples of sections 5 and 7 that show their operands before and after. The manual writes a sign as +.
test.each([
  ["AP OUT(5),=P'9753142'", "097698135C", "107451277C"],
  ["MP OUT(7),=P'99999'", "0000009999999C", "0999989900001C"],
  ["MVO OUT(5),=X'246891'", "CBAFEDCBAC", "000246891C"],
  ["MVO OUT(4),OUT(4)", "2356890C", "356890CC"],
  ["ZAP OUT(7),=X'3917238A'", "10CCFF9FF2F3A7", "0000003917238C"],
  ["NI OUT,X'F0'", "AA", "A0"],
  ["OI OUT,X'80'", "7F", "FF"],
  ["TR OUT(2),=X'77300000000000001F'", "0108", "301F"],
])("%s", async (body, before, after) => {
  for (const model of ["9060", "9400"])
    expect(await outcome(model, ` ${body}`, `DC X'${before}'`, after.length / 2)).toBe(after);
});
