import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { COMMAND, ROOT, workspace } from "../support/command.js";

const PAGES = [
  "README.md",
  ...readdirSync(path.join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

function commandsOf(page: string) {
  const blocks = readFileSync(path.join(ROOT, page), "utf8").matchAll(/^```sh\n(.*?)^```/gms);
  return [...blocks].flatMap(([, block]) => block.trim().split("\n")).filter((line) => !line.startsWith("npm "));
}

// A page's commands run in order, in a folder that init has laid out. One that should fail says so in a comment.
test.each(PAGES.filter((page) => commandsOf(page).length > 0))("the commands of %s work", async (page) => {
  const { deckflow, folder, env } = workspace();
  await deckflow("init .");
  const checked = commandsOf(page).map(
    (line) => `${line}\n[ $? = ${/# exit status (\d)/.exec(line)?.[1] ?? 0} ] || exit 1`,
  );
  const script = [`deckflow() { node "$0" "$@"; }`, ...checked].join("\n");
  const { exitCode, stderr } = await execa("sh", ["-c", script, COMMAND], { cwd: folder, env, reject: false });
  expect(exitCode, stderr).toBe(0);
});
