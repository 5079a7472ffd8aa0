import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { parseHex } from "../../src/media/bytes.js";

// Single-instruction cases, with the results that Hercules 3.13 gave in System/370 mode and problem state.
// `before` is the whole state; `after` is what changed; `skip` names what the architecture leaves unpredictable.

const CODE = 0x800;
const BRANCH_TARGETS = 0x900;
const WINDOW = 0xa00;
const TRAP = "0aff";

export function readVectors(name) {
  const text = gunzipSync(readFileSync(new URL(`../fixtures/${name}.jsonl.gz`, import.meta.url))).toString();
  return text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
}

const words = (values) => Array.from(values, (word) => (word >>> 0).toString(16).padStart(8, "0"));

function expectedState({ before, after }) {
  const [offset, changed] = after.mem ?? [0, ""];
  return {
    gpr: before.gpr.map((word, r) => after.gpr?.[r] ?? word).join(),
    fpr: before.fpr.map((word, i) => after.fpr?.[2 * i] ?? word).join(""),
    cc: after.cc ?? before.cc,
    mask: after.mask ?? before.mask,
    mem: before.mem.slice(0, 2 * offset) + changed + before.mem.slice(2 * offset + changed.length),
    ia: after.ia,
    interruption: after.interruption?.join(),
    ilc: after.ilc,
  };
}

/** SVC 255 follows the instruction and fills the branch targets, so the run ends one instruction later at most. */
function actualState(cpu, { code, before }) {
  cpu.storage.write(CODE, parseHex(code + TRAP));
  cpu.storage.write(BRANCH_TARGETS, parseHex(TRAP.repeat(32)));
  cpu.storage.write(WINDOW, Buffer.from(before.mem, "hex"));
  cpu.registers.set(before.gpr.map((word) => Number.parseInt(word, 16)));
  cpu.floatRegisters.set(
    before.fpr
      .join("")
      .match(/.{8}/g)
      .map((word) => Number.parseInt(word, 16)),
  );
  cpu.loadPsw(0x10000, (before.cc << 28) | (before.mask << 24) | CODE);
  const stop = cpu.run(100);
  const trapped = stop === "svc" && cpu.instructionAddress !== CODE;
  return {
    gpr: words(cpu.registers).join(),
    fpr: words(cpu.floatRegisters).join(""),
    cc: cpu.conditionCode,
    mask: cpu.programMask,
    mem: Buffer.from(cpu.storage.bytes.subarray(WINDOW, WINDOW + 256)).toString("hex"),
    ia: trapped ? cpu.instructionAddress : cpu.address,
    interruption: trapped ? undefined : `${stop},${cpu.interruptionCode}`,
    ilc: trapped ? undefined : cpu.lengthCode,
  };
}

/** One line for each part of the state that differs from Hercules' answer. */
export function differences(cpu, vector) {
  const actual = actualState(cpu, vector);
  return Object.entries(expectedState(vector))
    .filter(([part, value]) => !vector.skip?.includes(part) && actual[part] !== value)
    .map(([part, value]) => `${vector.name} ${vector.code}: ${part} is ${actual[part]}, not ${value}`);
}
