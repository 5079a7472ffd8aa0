import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

export const HAS_HERCULES = spawnSync("sh", ["-c", "command -v hercules"]).status === 0;

// None of these devices opens a network port.
const CONFIGURATION = `ARCHMODE S/370
MAINSIZE 2
NUMCPU 1
CPUPRIO 0
TODPRIO 0
CODEPAGE 819/037
000C 3505 reader.ebc ebcdic eof
000D 3525 punch.ebc ebcdic
000E 1403 printer.txt
0180 3420 tape.aws
`;

/** The automatic operator quits at the disabled wait. */
const SCRIPT = "hao tgt ^HHCCP011I\nhao cmd quit\nipl 00c\n";

/** Loads a deck on Hercules, with a tape on 180, and gives what the devices hold at the disabled wait. */
export function iplOnHercules(deck: Uint8Array, tape: Uint8Array) {
  const folder = mkdtempSync(path.join(tmpdir(), "deckflow-hercules-"));
  const files = { "hercules.cnf": CONFIGURATION, "hercules.rc": SCRIPT, "reader.ebc": deck, "tape.aws": tape };
  try {
    for (const [name, contents] of Object.entries(files)) writeFileSync(path.join(folder, name), contents);
    const { stdout } = spawnSync("hercules", ["-d", "-f", "hercules.cnf"], {
      cwd: folder,
      env: { ...process.env, HERCULES_RC: "hercules.rc" },
      stdio: ["ignore", "pipe", "ignore"],
      encoding: "latin1",
      timeout: 20_000,
      killSignal: "SIGKILL",
    });
    const read = (name) => new Uint8Array(readFileSync(path.join(folder, name)));
    return { log: stdout, printer: read("printer.txt"), punch: read("punch.ebc"), tape: read("tape.aws") };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
