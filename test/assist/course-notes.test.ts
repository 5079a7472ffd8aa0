import { describe, expect, test } from "vitest";
import { cards, program, runJob } from "../support/jobs.js";

// The worked examples and dump exercises of the course notes for ASSIST, with the results that the notes give.

/** The bytes of RESULT after `body`. */
async function resultOf(body: string, result: string, data = "") {
  const job = await runJob(program(`${body}; XDUMP RESULT,32`, ` ORG MAIN+512;RESULT ${result}; DS 64X;${data}`));
  expect(job.codes).toEqual([]);
  return /^000200 +(.*?) +\*/m.exec(job.printout)[1].replaceAll(" ", "");
}

test.each([
  ["PACK", " PACK RESULT,=X'F9F8F7F6F5F4F3'", "DC XL4'0'", "9876543F"],
  ["DP", " ZAP RESULT,=PL3'45'; DP RESULT,=PL1'4'", "DC PL4'0'", "00011C1C"],
  [
    "a rounded quotient",
    " ZAP RESULT,=PL6'783452.75'; SRP RESULT,3,0; DP RESULT,=PL3'3.98'; SRP RESULT(7),64-1,5",
    "DC PL10'0'",
    "0000019684742C",
  ],
  [
    "a floating dollar sign",
    " LA 1,RESULT+6; EDMK RESULT,=PL4'123456'; BCTR 1,0; MVI 0(1),C'$'",
    "DC X'4020206B2021204B2020'",
    "405BF16BF2F3F44BF5F6",
  ],
  ["MVCL as a fill", " LA 2,RESULT; LA 3,4; LR 4,2; SR 5,5; MVCL 2,4", "DC C'ABCDE'", "00000000C5"],
  ["M and D", " L 3,=F'-7'; M 2,=F'3'; D 2,=F'4'; STM 2,3,RESULT", "DS 2F", "FFFFFFFFFFFFFFFB"],
])("%s", async (_, body, result, bytes) => {
  expect(await resultOf(body, result)).toMatch(new RegExp(`^${bytes}`));
});

test("TR with a table built by ORG", async () => {
  const table = "TAB DC 256X'00'; ORG TAB+C'a'; DC C'ABCDEFGHI'; ORG TAB+C'j'; DC C'JKLMNOPQR'; ORG";
  expect(await resultOf(" TR RESULT,TAB", "DC C'hello'", table)).toMatch(/^C8C5D3D3D6/);
});

test("EX tests each bit of a byte", async () => {
  const body =
    " LA 3,8; LA 4,X'80';NEXT EX 4,TEST; BZ OFF; XPRNT =C' ON',3; B ON;OFF XPRNT =C' OFF',4;ON SRL 4,1; BCT 3,NEXT";
  const { printout } = await runJob(program(body, "TEST TM BYTE,0;BYTE DC B'10100001'"));
  expect(printout.match(/^(ON|OFF)$/gm).join(" ")).toBe("ON OFF ON OFF OFF OFF OFF ON");
});

describe("the dump exercises", () => {
  test("the first stores a word off its boundary", async () => {
    const job = await runJob(
      cards(`DUMP1 CSECT; USING DUMP1,15; L 1,ONE; L 2,TWO; AR 1,2; ST 1,THREE; XDUMP THREE,4; BCR B'1111',14
ONE DC F'64';TWO DC F'32';EOFFLAG DC C'0';THREE DS CL4' '; END DUMP1`),
    );
    expect(job.printout).toMatch(/PSW AT ABEND FFC50006 A000000E +COMPLETION CODE +SYSTEM = 0C6 SPECIFICATION/);
    expect(job.printout).toMatch(/REGS 0-7 +F4F4F4F4 +00000060 +00000020/);
    expect(job.printout).toMatch(/07FEF5F5 00000040 00000020/);
    expect(job.diagnostics.at(-1)).toMatchObject({ line: 6, message: expect.stringContaining("000021 (THREE)") });
  });

  test("the second overwrites its own code", async () => {
    const source = cards(`DUMP2 CSECT; USING DUMP2,15; LA 2,TABLE; SR 3,3; XREAD DATA,80;LOOP1 BM ENDLOOP1; XDECI 4,DATA
 ST 4,0(2,3); LA 3,4(,3); XREAD DATA,80; B LOOP1;ENDLOOP1 SR 3,3; LA 7,TABLE; LA 5,TABEND;LOOP2 CR 2,5; BE ENDLOOP2
 L 6,0(,2); ST 6,0(,7); L 7,4(,7); LA 2,4(,2); B LOOP2;ENDLOOP2 BR 14; LTORG;DATA DS CL80;TABLE DC 30F'-1';TABEND DS 0X
 END DUMP2`);
    const job = await runJob(source, { dd: { FT05F001: "0\n1  2\n50\n32 24 19  62\n123 456 789\n987 654 321\n" } });
    // The second entry of the table is 1, which the loop then takes for an address.
    expect(job.endings.at(-1)).toBe("S0C6");
    expect(job.printout).toMatch(/REGS 0-7 .* 00000001 +00000001$/m);
    expect(job.diagnostics.at(-1).card).toContain("ST    6,0(,7)");
  });
});
