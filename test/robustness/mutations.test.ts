import { readFileSync } from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Refusal } from "../../src/diagnostics/diagnostic.js";
import { describeFile } from "../../src/inspect/describe-file.js";
import { listRecords } from "../../src/inspect/listing.js";
import { MediaError } from "../../src/media/media-file.js";
import { example, ROOT } from "../support/command.js";
import { ibmCases } from "../support/ibm-decks.js";
import { runJob } from "../support/jobs.js";

// RUNS=20000 runs these at length.
const SEEDED = { seed: Number(process.env.SEED ?? 360), numRuns: Number(process.env.RUNS ?? 60), endOnFailure: true };
const LIMITS = {
  instructions: 20_000,
  "channel-commands": 5000,
  "generated-statements": 20_000,
  "macro-steps": 50_000,
  "object-bytes": 1 << 20,
};
const WORDS = [
  "(",
  ")",
  "'",
  ",",
  "&",
  "*",
  "=",
  "-",
  "/",
  ".",
  " ",
  "\n",
  "0",
  "99999999999",
  "&&",
  "L'",
  "X'",
  "//",
  "__PROTO__",
];

const edits = fc.array(
  fc.record({
    at: fc.noBias(fc.nat(1_000_000)),
    removed: fc.constantFrom(0, 1, 1, 1, 2, 9, 80),
    word: fc.constantFrom("", ...WORDS),
    byte: fc.nat(255),
  }),
  { minLength: 1, maxLength: 4 },
);

function mutated(original: string | Uint8Array, changes) {
  let bytes = Buffer.from(original);
  for (const { at, removed, word, byte } of changes) {
    const start = at % (bytes.length + 1);
    const added = typeof original === "string" ? Buffer.from(word) : Buffer.alloc(removed === 80 ? 0 : removed, byte);
    bytes = Buffer.concat([bytes.subarray(0, start), added, bytes.subarray(start + removed)]);
  }
  return new Uint8Array(bytes);
}

async function survives(deck, options = {}) {
  const { status, diagnostics, endings } = await runJob(deck, { limits: LIMITS, ...options });
  expect(diagnostics.filter(({ code }) => code === "internal-error")).toEqual([]);
  // A program's own return code needs no message.
  if (status !== "ok" && !endings.at(-1)) expect(diagnostics).not.toEqual([]);
}

function inspects(bytes: Uint8Array, symbols?: Uint8Array) {
  try {
    Array.from(
      listRecords("file", describeFile({ name: "file", bytes }, symbols && { name: "symbols", bytes: symbols }), {}),
    );
  } catch (error) {
    if (!(error instanceof Refusal || error instanceof MediaError)) throw error;
  }
}

const sourceOf = (kind) => ibmCases(kind)[0].source.replace(/ +$/gm, "");
const between = (deck: string, first: RegExp, last: RegExp) => example(deck).split(first)[1].split(last)[0];
const workedExamples = (["9020", "os4"] as const).flatMap((dialect) =>
  readFileSync(path.join(ROOT, `test/assembler/cases/${dialect}.asm`), "utf8")
    .replace(/ +\| .*/g, "")
    .split(/^== .*\n/m)
    .slice(1)
    .map((source) => [dialect, source] as const),
);
const SOURCES = [
  ["9020", between("ibm-9020.jcl", /^\$BAL.*\n/m, /^\$/m)],
  ["os4", between("univac-os4.jcl", /^\/\$\n/m, /^\//m)],
  ["bps", sourceOf("bps")],
  ["os", sourceOf("full")],
  ["os", sourceOf("macro")],
  ["assist", example("labs/7-macros/solution.asm")],
  ["assist", example("labs/5-packed-decimal/solution.asm")],
] as const;

test("mutated job decks", () => {
  const decks = fc.constantFrom(
    ...[
      "four-steps",
      "six-steps",
      "bps-link",
      "bps-reassembly",
      "self-loading",
      "libraries",
      "ibm-9020",
      "univac-os4",
    ].map((name) => example(`${name}.jcl`)),
  );
  return fc.assert(
    fc.asyncProperty(decks, edits, (deck, changes) => survives(mutated(deck, changes))),
    SEEDED,
  );
});

test("mutated sources", () =>
  fc.assert(
    fc.asyncProperty(
      fc.oneof(fc.constantFrom(...SOURCES), fc.constantFrom(...workedExamples)),
      edits,
      ([dialect, source], changes) => survives(mutated(source, changes), { dialect }),
    ),
    SEEDED,
  ));

test("mutated text, symbol decks and object decks", async () => {
  const jobs = await Promise.all(SOURCES.map(([dialect, source]) => runJob(source, { dialect, to: "PHASE2" })));
  await fc.assert(
    fc.asyncProperty(
      fc.nat(jobs.length - 1),
      fc.constantFrom("intermediate", "symbols", "object"),
      edits,
      (which, kind, changes) => {
        const file = (name: string) =>
          name === kind ? mutated(jobs[which].file(name), changes) : jobs[which].file(name);
        inspects(file(kind === "symbols" ? "intermediate" : kind), file("symbols"));
        if (kind === "object") return survives(file("object"));
        return survives("//A EXEC PGM=PHASE2\n//B EXEC PGM=LOAD\n", {
          dd: { SYSUT1: file("intermediate"), SYSSYM: file("symbols") },
        });
      },
    ),
    SEEDED,
  );
});
