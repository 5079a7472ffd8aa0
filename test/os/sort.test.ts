import { expect, test } from "vitest";
import { hexBytes, parseHex, split } from "../../src/media/bytes.js";
import { runJob } from "../support/jobs.js";

const sort = (control: string, SORTIN, format = "") =>
  runJob(
    `//J JOB\n//S EXEC PGM=SORT\n//SORTIN DD PATH='${format ? "in.ebc" : "in"}'${format}\n//SORTOUT DD DSN=&&OUT\n//SYSIN DD *\n${control}\n`,
    {
      files: { [format ? "in.ebc" : "in"]: SORTIN },
    },
  );

test.each([
  [" SORT FIELDS=(1,1,CH,A)", "a03 B1K B02 120"],
  [" SORT FIELDS=(1,1,CH,D,\n   2,2,ZD,D)", "120 B02 B1K a03"],
  [" SORT FIELDS=(2,2,A),FORMAT=ZD", "B1K B02 a03 120"],
  [" SORT FIELDS=COPY\n INCLUDE COND=(1,1,CH,EQ,C'B',AND,2,2,ZD,GT,0,OR,1,1,CH,EQ,X'F1')", "120 B02"],
  [" OPTION COPY\n OMIT COND=((1,1,CH,EQ,C'B'),|,1,1,CH,GT,3,1,CH)", "a03"],
  [" SORT FIELDS=(1,1,CH,A)\n SUM FIELDS=NONE", "a03 B1K 120"],
])("%s", async (control, sorted) => {
  expect((await sort(control, "B1K\n120\na03\nB02\n")).text("SORTOUT").trim().split("\n").join(" ")).toBe(sorted);
});

test.each([
  ["PD", "901D 002C 100C"],
  ["BI", "002C 100C 901D"],
  ["FI", "901D 002C 100C"],
])("%s keys", async (format, sorted) => {
  const job = await sort(` SORT FIELDS=(1,2,${format},A)`, parseHex("100C 901D 002C"), ",LRECL=2");
  expect(
    split(job.file("SORTOUT"), 2)
      .map((record) => hexBytes(record))
      .join(" "),
  ).toBe(sorted);
});

test("a wrong statement is refused at its card", async () => {
  expect((await sort(" SORT FIELDS=(1,1,CH,UP)", "A\n")).diagnostics).toMatchObject([{ code: "ICE007A", line: 6 }]);
});
