import { describe, expect, test } from "vitest";
import { runJob } from "../support/jobs.js";

// Appendix G of the 9020's BAL manual: each card, its sequence number, and the location and code that the listing gives.
const SAMPLE = `
MAIN     TITLE MAIN PROGRAM FOR JOB|010
*        FIRST PROGRAM BEGINS AT LOCATION 65536|020
MAINPR   START X'10000'|030|010000
         ENTRY LINE,CSCT1,MAIN.X|040
         EXTRN SR1,SR2|050
* MAIN PROGRAM|060
         ISEQ|070
CSCT1    BALR  14,0|080|010000 05 E0
         USING *,14|090|010002
         L     15,=A(COMB)|100|010002 58 F0 E 176 010178
         LA    1,LINE|110|010006 41 10 E 0CE 0100D0
         MVC   LINE(136),BLANKS|120|01000A D2 87 E 0CE E 03E 0100D0 010040
         MVC   LINE+10(12),PMAME|140|010010 D2 0B E 0D8 0 000 0100DA
         MVI   LINE,C'1'|150|010016 92 F1 E 0CE 0100D0
         L     10,=A(SR1)|170|01001A 58 A0 E 17A 01017C
         BALR  13,10|180|01001E 05 DA
         LM    10,12,=A(5,COMB+L'TABLE*NENTRIES,SR2)|190|010020 98 AC E 17E 010180
         BALR  13,12|200|010024 05 DC
         MVC   LINE(136),BLANKS|210|010026 D2 87 E 0CE E 03E 0100D0 010040
         MVC   LINE+10(3),=C'END'|220|01002C D2 02 E 0D8 E 18E 0100DA 010190
EOJ      SVC   SYSEOJ|100|A 010032 0A 1B
RERET    CNOP  2,4||A 010034 07 00
         L     14,SYSCTL||A 010036 58 E0 E 03A 01003C
         BALR  13,14||A 01003A 05 DE
SYSCTL   DC    A(=A(SR1))||A 01003C 0001017C
         CNOP  0,4|260|010040
         PRINT NODATA,||A
BLANKS   DC    9CL16' '|270|010040 ${"40".repeat(16)}
         PRINT DATA,||A
         CNOP  0,8|280|0100D0
LINE     DS    150C|290|0100D0
PNAME    DC    C'MAIN PROGRAM'|300|010166 D4C1C9D540D7D9D6C7D9C1D4
         TITLE DEFINE COMMON||A
         COM|310|000000
COMB     EQU   *|320|000000
* SAMPLE TABLE ENTRY CHANGES WITH EACH ASSEMBLY||A
TABLE    DS    CL12|350|000000
* VARIABLE NUMBER OF ENTRIES|355
NENTRIES EQU   20|360|000014
         TITLE SECOND CSECT|370
         QUAL  X|380
CSCT2    CSECT|390|010198
         ORG   MAINPR.+X'2000'|400
MAIN     BALR  12,0|410|010198 05 C0
         USING *,12|420|01019A
SWITCH   NOP   EXIT|430|01019A 47 00 0 000
         STM   2,11,TEMP|440|01019E 90 2B 0 000
         EXTRN ROUT|450
         L     13,=A(ROUT)|460|0101A2 58 D0 E 18A 01018C
         BALR  14,13|470|0101A6 05 ED
         DC    AL2(TABLE.)|480|0101A8 0000
         DC    AL3(SR1.+8)|490|0101AA 000008
         DC    FL4'42'|500|0101AD 0000002A
         L     13,=(ROUT)|510|0101B2 58 D0 0 000
         BALR  14,13|520|0101B6 05 ED
EOPG     SVC   SYSRET.|530|0101B8 0A 19
         SSEQ|540
         TITLE ADD TO COMMON DECLARATION
         COM||00000C
         DS    200F||00000C
ENDTB    DS    F||00032C
RECORD   DC    20C' '||000330 40
         TITLE END OF FIRST CSECT
         QUAL
CSCT1    CSECT||010172
* DEFINE CONSTANTS
         LTORG||010178
EOJ      DUMP  ALPH,COMMON,COMB,TABLE+L'TABLE*NENTRIES
SWITCH   DUMPC HEX,CONDMP,X'10000,X'15000',5,10
         TRACE LOOPTR,MAIN.X,EOPG.X
         DUMPE HEXI,EMERG,MAINPR,EOPG
         END   MAINPR||010193 010000`
  .trim()
  .split("\n")
  .map((row) => row.split("|"));

describe("the sample program of appendix G", async () => {
  const source = SAMPLE.map(([card, number]) => card.padEnd(72) + (number ? `SAMPL${number}` : "")).join("\n");
  const job = await runJob(`$BAL           LIST,PUNCH,ANALYZ\n${source}\n`);
  const lines = job.printout.split(/[\n\f]/).map((line) => line.trim().replace(/ +/g, " "));
  const part = (heading: string) =>
    lines
      .slice(
        lines.indexOf(heading) + 2,
        lines.findIndex((line, at) => at > lines.indexOf(heading) && / PAGE \d+$/.test(line)),
      )
      .filter(Boolean);

  test("has the listing's flags, locations and object code", () => {
    const listed = lines.flatMap((line) => /^(.*?) ?\b000\d\d (?:\*|[A-Z])/.exec(line)?.[1] ?? []);
    expect(listed.slice(0, 70)).toEqual(SAMPLE.slice(2).map(([, , shown = ""]) => shown));
    expect(lines.filter((line) => line.startsWith("D 01"))).toEqual([
      "D 010178 00000000 DC A(COMB)",
      "D 01017C 00000000 DC A(SR1)",
      "D 010180 00000005000000F000000000 DC A(5,COMB+L'TABLE*NENTRIES,SR2)",
      "D 01018C 00000000 DC A(ROUT)",
      "D 010190 C5D5C4 DC C'END'",
    ]);
  });

  test("has its dictionaries", () => {
    expect(part("NAME TYPE ESD-ID LOCATION LENGTH CARD IDENT")).toEqual([
      ...["MAINPR PROGRAM 01 010000 0001C0 MAIN0001", "COMMON FF 000000 000348 MAIN0002"],
      ...["SR1 EXTRN 02 000000 MAIN0003", "SR2 EXTRN 03 000000 MAIN0003", "ROUT EXTRN 05 000000 MAIN0004"],
      ...["LINE ENTRY 01 0100D0 MAIN0005", "CSCT1 ENTRY 01 010000 MAIN0005", "MAIN ENTRY 01 010198 MAIN0005"],
    ]);
    expect(part("LOCATION ID-LOC ID-DEF LENGTH SIGN CARD IDENT").map((line) => line.slice(0, -9))).toEqual([
      ...["01003C 01 01 4 +", "0101A8 01 FF 2 +", "0101AA 01 02 3 +", "010178 01 FF 4 +"],
      ...["01017C 01 02 4 +", "010184 01 FF 4 +", "010188 01 03 4 +"],
    ]);
  });

  test("has its symbolic references", () => {
    expect(part("FLAG DEFINED SYMBOL QUAL REFERENCES")).toEqual(
      expect.arrayContaining([
        ...[
          "00026 BLANKS 00010 00017",
          "M 00006 CSCT1 00002 00063",
          "00040 CSCT2 X",
          "00019 EOJ 00066",
          "00054 EOPG X 00068",
        ],
        ...[
          "00001 MAINPR 00041 00069 00070",
          "00046 ROUT X 00047 00052",
          "00003 SR1 00013 00023 00050",
          "S 00023 SYSCTL 00021",
        ],
        ...["SYSEOJ 00019", "00035 TABLE 00015 00049 00066 00066"],
      ]),
    );
    expect(part("SYMBOL QUAL REFERENCES")).toEqual([
      "EOPG 00069",
      "EXIT X 00044",
      "PMAME 00011",
      "ROUT",
      "SWITCH 00067",
      "TEMP X 00045",
    ]);
  });

  test("has its errors, and is not loaded", () => {
    expect(lines.flatMap((line) => /^\*{5}(.*)/.exec(line)?.[1] ?? [])).toEqual([
      "CSCT1 IS A MULTI-DEFINED SYMBOL",
      "PMAME IS AN UNDEFINED SYMBOL",
      "FIELD 1 HAS EXPRESSION WITH INVALID RELOCATABILITY",
      "EXIT IS AN UNDEFINED SYMBOL",
      "TEMP IS AN UNDEFINED SYMBOL",
      "HALF WORD ALIGNMENT HAS OCCURRED - POSSIBLE ERROR",
      "FIELD 2 HAS AN ERROR IN LITERAL DEFINITION",
      "CSCT1 IS A MULTI-DEFINED SYMBOL",
      "ROUT IS AN UNDEFINED SYMBOL",
      "FIELD 3 HAS INVALID PUNCTUATION",
      "FIELD 3 HAS AN INVALID ADDRESS - POSSIBLE ERROR",
      "NO DBG CARD GENERATED - POSSIBLE ERROR",
      "EOPG IS AN UNDEFINED SYMBOL",
      "FIELD 4 HAS AN INVALID ADDRESS - POSSIBLE ERROR",
      "NO DBG CARD GENERATED - POSSIBLE ERROR",
    ]);
    expect(lines).toContain("00005 POSSIBLE ERRORS - 00010 SERIOUS ERRORS");
    expect(job.endings).toEqual([8, 8, null, null]);
  });
});
