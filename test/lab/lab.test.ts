import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { jsonSchema } from "../../src/lab/schema.js";
import { example, ROOT, workspace } from "../support/command.js";
import { cards, program } from "../support/jobs.js";

const LABS = path.join(ROOT, "jobs/labs");

/** Grades `decks`, and gives a mark for each case of each: `.` passed, `F` failed. */
async function grade(lab: string, decks: Record<string, string | Uint8Array>, files = {}, more: string[] = []) {
  const space = workspace({ ...files, ...decks });
  const result = await space.deckflow(["lab", lab, ...Object.keys(decks), "--out", "out", "--json", ...more]);
  const { submissions } = JSON.parse(result.stdout);
  const marks = submissions.map(({ cases }) => cases.map(({ passed }) => (passed ? "." : "F")).join(""));
  return {
    ...space,
    ...result,
    submissions,
    marks,
    feedback: (name) => space.read(`out/students/${name}/feedback.txt`).toString(),
  };
}

/** Typical wrong answers, as changes to the solution, with the cases that each loses. */
const MISTAKES = {
  "1-first-program": [["M     4,RECORDS", "A     5,RECORDS", "..F"]],
  "2-read-loop": [
    ["AR    3,2", "LPR   2,2\n         AR    3,2", "..F"],
    ["NEXT     BNZ   DONE", "         SR    2,2\nNEXT     BNZ   DONE", ".F."],
  ],
  "3-reading-a-dump": [["X'0C'", "X'10'", ".F."]],
  "4-subroutines": [["         LM    14,12,12(13)\n", "", "FFF"]],
  "5-packed-decimal": [
    ["64-1,5", "64-1,0", ".F."],
    ["2021204B", "2020214B", "..F"],
  ],
  "6-dsect-and-hashing": [["BL    PROBE", "B     PROBE", "..F"]],
  "7-macros": [["GE N'&LIST", "GE N'&LIST OR &I EQ 2", "..F"]],
  "8-deferred-assembly": [["CL7'TUESDAY'", "CL7'MONDAY'", ".F"]],
};

test.each(readdirSync(LABS).filter((name) => /^\d/.test(name)))("the lab %s", async (name) => {
  const extension = existsSync(path.join(LABS, name, "solution.asm")) ? "asm" : "jcl";
  const [solution, starter] = ["solution", "starter"].map((file) => example(`labs/${name}/${file}.${extension}`));
  const wrong = MISTAKES[name].map(([right, mistake], at) => [`wrong${at}`, solution.replace(right, () => mistake)]);
  const { marks } = await grade(path.join(LABS, name, "lab.yaml"), { solution, starter, ...Object.fromEntries(wrong) });
  expect(marks).toEqual([
    expect.stringMatching(/^\.+$/),
    expect.stringContaining("F"),
    ...MISTAKES[name].map((each) => each[2]),
  ]);
});

const SUM = path.join(LABS, "2-read-loop/lab.yaml");
const SOLUTION = example("labs/2-read-loop/solution.asm");
const asJob = (source: string, data = "DSN=COURSE.DATA(ONE),DISP=SHR") =>
  `//ME JOB\n//S EXEC PGM=ASSIST\n//SYSIN DD *\n${source}/*\n//FT05F001 DD ${data}\n//SYSPRINT DD SYSOUT=*\n`;

describe("a class", () => {
  test("has its results in every form, and a bad deck fails alone", async () => {
    const { marks, exitCode, read, feedback, at } = await grade(SUM, {
      "=good.jcl": asJob(SOLUTION),
      "loops.asm": program("LOOP B LOOP"),
      "floods.asm": program("LOOP XPRNT =C' X',2; B LOOP"),
      "junk.asm": Uint8Array.from({ length: 999 }, (_, at) => (at * at) % 251),
      "unsigned.asm": SOLUTION.replace("AR    3,2", "LPR   2,2\n         AR    3,2"),
    });
    expect([marks, exitCode]).toEqual([["...", "FFF", "FFF", "FFF", "..F"], 1]);
    expect(read("out/grades.csv").toString()).toMatch(
      /^name,file,score,maxScore,three numbers.*\n'=good,'=good.jcl,10,10,4,3,3\n/,
    );
    expect(read("out/junit.xml").toString()).toContain('tests="15" failures="10"');
    expect(JSON.parse(read("out/students/unsigned/results.json").toString())).toMatchObject({
      score: 7,
      tests: { 2: { visibility: "hidden" } },
    });
    expect(feedback("loops")).toMatch(/loops\.asm:3.*still running/);
    expect(feedback("unsigned")).toMatch(/FAILED {2}hidden case 3 \(0 of 3\)\n$/);
    expect(readdirSync(at("out/students/unsigned/spool"))).toEqual(["1-three_numbers"]);
    expect(readdirSync(at("out/students/unsigned"))).toContain("report.html");
  });

  test("a deck that outlasts its time is killed, and the next is graded", async () => {
    const lab =
      "seconds: 2\nlimits: { instructions: 999999999999999 }\ncases: [{ name: ends, expect: { returnCode: 0 } }]";
    const { marks, feedback } = await grade(
      "lab.yaml",
      { slow: program("LOOP B LOOP"), quick: program(" SR 1,1") },
      { "lab.yaml": lab },
      ["--workers=1"],
    );
    expect([marks, feedback("slow")]).toEqual([["F", "."], expect.stringContaining("after 2 seconds")]);
  });

  test("a submission cannot read the reference that lies beside it", async () => {
    const files = {
      "solution.asm": SOLUTION,
      "three.txt": "3\n",
      "lab.yaml": "reference: solution.asm\ncases: [{ name: one, input: three.txt }]",
    };
    const thief = (dd) => `//ME JOB\n//S EXEC PGM=ASSIST\n//SYSIN DD ${dd}\n`;
    const decks = {
      a: thief("DSN=SOLUTION,DISP=SHR"),
      b: thief("PATH='solution.asm'"),
      c: thief("PATH='../solution.asm'"),
      d: asJob(SOLUTION),
    };
    expect((await grade("lab.yaml", decks, files)).marks).toEqual(["F", "F", "F", "."]);
  });

  test("shards merge into the whole", async () => {
    const whole = await grade(SUM, { a: SOLUTION, b: program(" SR 1,1"), c: SOLUTION });
    for (const part of [1, 2])
      await whole.deckflow(["lab", SUM, "a", "b", "c", `--shard=${part}/2`, `--out=part${part}`]);
    await whole.deckflow(["lab", SUM, "part1", "part2", "--merge", "--out=merged"]);
    for (const file of ["grades.csv", "students/b/feedback.txt"])
      expect(whole.read(`merged/${file}`)).toEqual(whole.read(`out/${file}`));
  });
});

test("each kind of expectation can pass and fail", async () => {
  const pairs = [
    ["print: ['A  B']", "print: [A B]"],
    ["print: { lines: A B, ignoreSpacing: true }", "print: { lines: AB, ignoreSpacing: true }"],
    ["print: { matches: [^A] }", "print: { matches: [^A, B] }"],
    ["punch: [CARD]", "punch: []"],
    ["returnCode: 0", "abend: 0C7"],
    ["registers: { 3: \"X'FFFFFFFF'\" }", "registers: { R3: 1 }"],
    ["storage: { N: -12, T: CARD }", "storage: { N: \"X'012C'\" }"],
    ["requires: [xpnch]", "forbids: [XPNCH]"],
    ["maxInstructions: 4", "maxInstructions: 3"],
    ["files: { symbols: { matches: [MAIN] } }", "files: { object: { equals: lab.yaml } }"],
    ["clean: false", "clean: true"],
  ];
  const lab = `dd: { FT07F001: cards }\ncases:\n${pairs
    .flat()
    .map((each, at) => `  - { name: ${at}, expect: { ${each} } }\n`)
    .join("")}`;
  const deck = program(" XPRNT =C' A  B',5; XPNCH T,4; L 3,=F'-1'; DROP 4", "N DC P'-12';T DC C'CARD'");
  expect((await grade("lab.yaml", { deck }, { "lab.yaml": lab, cards: "" })).marks).toEqual([
    ".F".repeat(pairs.length),
  ]);
});

test("an OS program is given PARM, and its storage is read from a load module", async () => {
  const lab = "cases: [{ name: parm, parm: FOUR, expect: { returnCode: 4, storage: { SIZE: 4 } } }]";
  const source = cards("P CSECT; USING P,15; L 1,0(,1); LH 2,0(,1); ST 2,SIZE; LR 15,2; BR 14;SIZE DS F; END");
  const decks = { job: `//J JOB\n//S EXEC ASMFCLG\n//ASM.SYSIN DD *\n${source}`, bare: source };
  expect((await grade("lab.yaml", decks, { "lab.yaml": `dialect: os\n${lab}` })).marks).toEqual([".", "."]);
});

test.each([
  [
    "title: x\ncases:\n  - { name: a, ponts: 1 }",
    /lab\.yaml:3:16: error: there is no key ponts[\s\S]*did you mean points\?/,
  ],
  ["cases:\n  - name: a\n    expect:\n      print: { mathces: [] }", /lab\.yaml:4:16[\s\S]*did you mean matches\?/],
  ["cases:\n  - name: a\n    points: many", /lab\.yaml:3:5: error: points/],
  ["cases:\n  - { name: a, input: none.txt }", /lab\.yaml:2:16: error: there is no file none\.txt/],
  ["cases: [", /not valid YAML/],
  ["version: 2", /version 2/],
])("a faulty lab is refused at its line: %j", async (lab, message) => {
  const { deckflow } = workspace({ "lab.yaml": lab, a: SOLUTION });
  expect(await deckflow("lab lab.yaml a")).toMatchObject({ exitCode: 2, stderr: expect.stringMatching(message) });
});

test("the JSON Schema that ships is current", async () => {
  await expect(`${JSON.stringify(jsonSchema(), undefined, 2)}\n`).toMatchFileSnapshot(
    path.join(LABS, "lab.schema.json"),
  );
});
