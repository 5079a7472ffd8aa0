import { expect, test } from "vitest";
import { example, workspace } from "../support/command.js";

const debug = (commands: string) =>
  workspace({ "sum.jcl": example("four-steps.jcl") }).deckflow("debug sum.jcl", {
    input: commands.replaceAll(";", "\n"),
  });

test("breaks at a label, steps, watches a field and prints by type", async () => {
  const { stdout, exitCode } = await debug(
    "break NEXT;continue;continue;print R3;step 2;delete;watch TOTAL;continue;print TOTAL;print CARD CL5;continue",
  );
  expect(stdout).toMatch(
    /print R3\n.*360[\s\S]*step 2\n.*XDECI[\s\S]*print TOTAL\n.*1700[\s\S]*print CARD CL5\n.* {2}-61/,
  );
  expect(exitCode).toBe(0);
});

test("a misspelt name is told of, and the session goes on", async () => {
  expect(await debug("print TOTL;where;quit")).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining("TOTAL"),
    stdout: expect.stringContaining("SR "),
  });
});
