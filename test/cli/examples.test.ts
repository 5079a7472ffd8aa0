import { readdirSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { ROOT, workspace } from "../support/command.js";

const PRINTS = {
  "univac-os4.jcl": /^TOTAL IS {2}01425\.\n1234567890123456$/m,
  "bare-machine.jcl": /\S/,
  "bps-deferred-phase1.jcl": /^$/,
  "bps-deferred-phase2.jcl": /^\f?HELLO$/m,
  "bps-link.jcl": /^\f?HOWDY$/m,
  "bps-reassembly.jcl": /^\f?AGAIN$/m,
  "bps-tape.jcl": /^\f?HELLO$/m,
  "deferred-phase1.jcl": /^$/,
  "deferred-phase2.jcl": /TOTAL +2024/,
  "four-steps.jcl": /TOTAL +1700/,
  "ibm-9020.jcl": /TW303 DEN SFO 390\n\n003 STRIPS READ/,
  "libraries.jcl": /JOBNAME/,
  "self-loading.jcl": /ONCE IT HAS LOADED ITSELF/,
  "six-steps.jcl": /DISK PACK +2,600\nCARD READER +1,200\nTAPE DRIVE +450\nCONSOLE +75\n\nTOTAL +4,325$/,
};

const saved = (folder: string) =>
  ["decks", "tapes"].flatMap((top) =>
    readdirSync(path.join(folder, top), { recursive: true, encoding: "utf8" })
      .filter((name) => /\.(obj|ebc|aws)$/.test(name))
      .map((name) => path.join(top, name)),
  );

test("the examples run, and make the decks and tapes that are saved beside them", async () => {
  const { deckflow, folder, read } = workspace();
  await deckflow("init .");
  expect(
    readdirSync(path.join(folder, "jobs"))
      .filter((name) => name.endsWith(".jcl"))
      .sort(),
  ).toEqual(Object.keys(PRINTS).sort());
  for (const [name, pattern] of Object.entries(PRINTS))
    expect(await deckflow(`run jobs/${name}`), name).toMatchObject({
      exitCode: 0,
      stdout: expect.stringMatching(pattern),
    });
  // If this fails after a change of format, run these jobs in the repository to bring the files up to date.
  for (const name of saved(folder)) expect(read(name).equals(read(path.join(ROOT, name))), name).toBe(true);
});
