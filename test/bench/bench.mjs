// Times Deckflow beside its peers, and checks each result. `npm run bench -- WORD...` runs only the rows that match.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import { literals, macroCalls, plainCards, symbols } from "./workloads.mjs";

const ROOT = path.join(import.meta.dirname, "../..");
const KERNELS = ["sieve", "sort", "text", "payroll", "float"];
const CHECKSUM_ADDRESS = 0x200;
const LAB = path.join(ROOT, "jobs/labs/2-read-loop");
const { NODE_EXTRA_CA_CERTS, ...env } = process.env;
const folder = mkdtempSync(path.join(tmpdir(), "deckflow-bench-"));
process.chdir(folder);
process.on("exit", () => rmSync(folder, { recursive: true }));

/** The median of several runs, in seconds, with what the last one printed and the memory of its largest process. */
function measure(command, runs = 5, options = {}) {
  const results = Array.from({ length: runs }, () => {
    for (const old of ["spool", "grades"]) rmSync(old, { recursive: true, force: true });
    const began = performance.now();
    const { stdout, stderr, error } = spawnSync("time", ["-f", "%M", ...command], {
      env,
      encoding: "latin1",
      maxBuffer: 2 ** 30,
      ...options,
    });
    assert(!error && !/cannot run/.test(stderr), `the benchmark needs GNU time and ${command[0]}`);
    return {
      seconds: (performance.now() - began) / 1000,
      stdout,
      megabytes: Math.round(stderr.trim().split("\n").at(-1) / 1024),
    };
  });
  return { ...results.at(-1), seconds: results.map(({ seconds }) => seconds).sort((a, b) => a - b)[runs >> 1] };
}

const deckflow = (...args) => [process.execPath, path.join(ROOT, "dist/deckflow.cjs"), ...args];

function runDeck(name, contents, args, runs) {
  writeFileSync(name, contents);
  const result = measure(deckflow("run", name, "--json", ...args), runs);
  const { jobs } = JSON.parse(result.stdout);
  assert(
    jobs.every(({ status }) => status === "ok"),
    `${name} did not end well`,
  );
  const files = jobs[0].steps.flatMap((step) => step.files);
  return {
    ...result,
    file: (kind) => readFileSync(files.findLast((file) => file.kind === kind).path),
    steps: jobs[0].steps,
  };
}

const assemble = (source, runs) => runDeck("source.asm", source, ["--dialect=os", "--to=PHASE2"], runs);

function textOf(deck) {
  const cards = Array.from({ length: deck.length / 80 }, (_, at) => deck.subarray(80 * at, 80 * at + 80));
  return Buffer.concat(cards.filter((card) => card[1] === 0xe3).map((card) => card.subarray(16, 16 + card[11])));
}

function row(work, own, peerName, peer, note = "") {
  const cells = [
    work.padEnd(22),
    `${own.seconds.toFixed(3)} s`,
    `${own.megabytes} MB`.padStart(7),
    peerName.padEnd(12),
    `${peer.seconds.toFixed(3)} s`,
  ];
  console.log(`${cells.join("  ")}  ratio ${(own.seconds / peer.seconds).toFixed(2)}  ${note}`.trimEnd());
}

function onHercules(image) {
  writeFileSync("hercules.cnf", "ARCHMODE S/370\nMAINSIZE 16\nNUMCPU 1\nCPUPRIO 0\nTODPRIO 0\n000E 1403 printer.txt\n");
  writeFileSync("end.rc", `r ${CHECKSUM_ADDRESS.toString(16)}.4\nquit\n`);
  writeFileSync("hercules.rc", `hao tgt ^HHCCP011I\nhao cmd script end.rc\nloadcore ${image} 0\nrestart\n`);
  return measure(["hercules", "-d", "-f", "hercules.cnf"], 3, { stdio: ["ignore", "pipe", "pipe"], timeout: 60_000 });
}

const node = measure([process.execPath, "-e", "0"], 21);

const BENCHMARKS = {
  turnaround() {
    const own = runDeck("small.jcl", readFileSync(path.join(ROOT, "jobs/four-steps.jcl")), [], 21);
    assert.match(own.file("print").toString(), /TOTAL +1700/);
    row("a small deck", own, "node -e 0", node);
  },
  cards() {
    const { cards, gnu } = plainCards(200_000);
    const own = assemble(cards);
    const text = textOf(own.file("object"));
    writeFileSync("big.s", gnu);
    const peer = measure(["s390x-linux-gnu-as", "-m31", "-al=big.lst", "-o", "big.o", "big.s"]);
    spawnSync("s390x-linux-gnu-objcopy", ["-O", "binary", "big.o", "big.bin"]);
    assert(text.equals(readFileSync("big.bin")), "the bytes differ from those of GNU as");
    row("200,000 cards", own, "GNU as -al", peer);
  },
  macros() {
    const own = assemble(macroCalls(5000));
    assert.equal(textOf(own.file("object")).length, 5000 * 38);
    row("5,000 macro calls", own, "node -e 0", node);
  },
  kernels() {
    // Hercules' time to start and stop is not counted against it. Deckflow's is.
    writeFileSync("wait.core", Buffer.from("0002000000000000", "hex"));
    const idle = onHercules("wait.core").seconds;
    const speeds = KERNELS.map((name) => {
      const image = gunzipSync(readFileSync(path.join(import.meta.dirname, `kernels/${name}.core.gz`)));
      const own = runDeck("kernel.core", image, ["--model=s370"], 3);
      const checksum = own
        .file("storage")
        .toString("hex", CHECKSUM_ADDRESS, CHECKSUM_ADDRESS + 4)
        .toUpperCase();
      const peer = onHercules("kernel.core");
      assert(peer.stdout.includes(`=${checksum}`), `${name} has another checksum on Hercules`);
      peer.seconds -= idle;
      row(name, own, "Hercules", peer, `${Math.round(own.steps[0].instructions / own.seconds / 1e6)} MIPS`);
      return peer.seconds / own.seconds;
    });
    console.log(
      `geometric mean: ${(speeds.reduce((all, each) => all * each) ** (1 / speeds.length)).toFixed(2)} times as fast as Hercules`,
    );
  },
  lab() {
    mkdirSync("class");
    for (let n = 0; n < 500; n++)
      writeFileSync(
        `class/${n}.asm`,
        `* STUDENT ${n}\n${readFileSync(path.join(LAB, n % 4 ? "solution.asm" : "starter.asm"))}`,
      );
    const own = measure(deckflow("lab", path.join(LAB, "lab.yaml"), "class/*", "--out=grades"), 3);
    assert.match(own.stdout, /375 of 500/);
    row("500 submissions", own, "node -e 0", node);
  },
  growth() {
    const jobs = (count) =>
      runDeck("jobs.jcl", readFileSync(path.join(ROOT, "jobs/four-steps.jcl"), "utf8").repeat(count / 500), [], 1);
    const cards = (count) => plainCards(count).cards;
    const works = Object.entries({ cards, symbols, literals }).map(([name, make]) => [
      name,
      (count) => assemble(make(count), 1),
    ]);
    for (const [name, work] of [...works, ["jobs", jobs]])
      row(`ten times the ${name}`, work(500_000), "a tenth", work(50_000));
  },
};

const wanted = process.argv.slice(2);
for (const [name, benchmark] of Object.entries(BENCHMARKS))
  if (wanted.length === 0 || wanted.includes(name)) benchmark();
