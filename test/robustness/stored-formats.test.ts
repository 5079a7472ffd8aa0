import { cpSync, readdirSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT, workspace } from "../support/command.js";

// Each folder holds what a release stored. They are never made again: a new format version gets a new folder.
const STORED = path.join(ROOT, "test/fixtures/stored");

function copyOf(version: string) {
  const space = workspace();
  cpSync(path.join(STORED, version), space.folder, { recursive: true });
  return space;
}

const FINISH =
  "//J JOB\n//A EXEC PGM=PHASE2\n//SYSUT1 DD PATH='text.aws'\n//SYSSYM DD PATH='symbols.ebc'\n//B EXEC PGM=LOAD\n//C EXEC PGM=EXECUTE\n//FT05F001 DD *\n7\n";

describe.each(readdirSync(STORED))("the files of %s", (version) => {
  test.each([
    ["run finish.jcl", /TOTAL +7/],
    ["run module.mod --dd FT05F001=data", /TOTAL +7/],
    ["run image.core --dd FT05F001=data", /TOTAL +7/],
    ["inspect runs/0001-SUMCARDS", /PHASE1[\s\S]*EXECUTE/],
    ["run runs/0001-SUMCARDS/deck.jcl --spool runs --from PHASE2", /TOTAL +1700/],
    ["report runs/0001-SUMCARDS", /^$/],
    ["lab lab.yaml runs/0001-SUMCARDS/deck.jcl", /1 of 1 points/],
  ])("%s", async (command, output) => {
    const { deckflow, write } = copyOf(version);
    write("finish.jcl", FINISH);
    expect(await deckflow(command)).toMatchObject({ exitCode: 0, stdout: expect.stringMatching(output) });
  });
});

test.each([
  ["text.aws", 6 + 17, "run finish.jcl"],
  ["symbols.ebc", 4, "run finish.jcl"],
  ["module.mod", 5, "run module.mod"],
  ["image.core", -9, "run image.core"],
  ["runs/0001-SUMCARDS/job.json", 15, "inspect runs/0001-SUMCARDS"],
])("a newer version of %s is refused by name", async (file, offset, command) => {
  const { deckflow, read, write } = copyOf("version-1");
  const bytes = read(file);
  bytes[(offset + bytes.length) % bytes.length]++;
  write(file, bytes);
  write("finish.jcl", FINISH);
  expect((await deckflow(command)).stderr).toMatch(/version 2.*\[newer-format\]/);
});
