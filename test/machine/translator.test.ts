import fc from "fast-check";
import { expect, test } from "vitest";
import { MODELS } from "../../src/isa/models.js";
import { Cpu } from "../../src/machine/cpu.js";
import { hexBytes, parseHex } from "../../src/media/bytes.js";
import { workspace } from "../support/command.js";
import { program, runJob } from "../support/jobs.js";

const [CODE, DATA, SIZE] = [0x1000, 0x1800, 0x2000];
const [CODE_BASE, DATA_BASE] = [12, 13];
const byte = fc.integer({ min: 0, max: 255 });
const word = fc.oneof(fc.integer({ min: -3, max: 40 }), fc.integer(), fc.constantFrom(-(2 ** 31), 2 ** 31 - 1));
const register = fc.integer({ min: 0, max: 9 });
const halves = (base: number, offset: number) => [(base << 4) | (offset >> 8), offset & 255];

/** Mostly aligned data; sometimes any byte, an unset base, or the program's own code. */
const operand = fc.oneof(
  { weight: 20, arbitrary: fc.nat(40).map((n) => halves(DATA_BASE, 8 * n)) },
  { weight: 3, arbitrary: fc.nat(300).map((n) => halves(DATA_BASE, n)) },
  { weight: 1, arbitrary: fc.nat(80).map((n) => halves(CODE_BASE, n)) },
  { weight: 1, arbitrary: fc.tuple(register, byte).map(([base, n]) => halves(base, n)) },
);

const unprivileged = MODELS.s370.instructions.filter(({ privileged, subcode }) => !privileged && subcode === undefined);
const ordinary = fc
  .tuple(fc.constantFrom(...unprivileged), register, register, operand, operand)
  .map(([{ opcode, form }, r1, r2, first, second]) => {
    const isFloat = (opcode & 0xa0) === 0x20;
    const field =
      opcode >= 0xc0
        ? 0x77 & ((r1 * 17) | r2)
        : ((isFloat ? r1 & 6 : r1) << 4) | (form.includes("(X") ? 0 : isFloat ? r2 & 6 : r2);
    return [opcode, field, ...(opcode >= 0x40 ? first : []), ...(opcode >= 0xc0 ? second : [])];
  });
/** BC, BCT, BAL, BXLE or EX, aimed at the instruction of that number. */
const aimed = fc.record({
  opcode: fc.constantFrom(0x47, 0x47, 0x47, 0x46, 0x45, 0x87, 0x44),
  r1: fc.nat(11),
  to: fc.nat(40),
});

const machines = fc.record({
  instructions: fc.array(fc.oneof({ weight: 4, arbitrary: ordinary }, { weight: 1, arbitrary: aimed }), {
    minLength: 3,
    maxLength: 30,
    size: "max",
  }),
  registers: fc.array(word, { minLength: 12, maxLength: 12 }),
  data: fc.array(fc.oneof(byte, fc.constantFrom(0, 0x12, 0x3c, 0x41)), { minLength: 64, maxLength: 64 }),
  model: fc.constantFrom("s360", "s370"),
  history: fc.constantFrom(undefined, "instructions", "branches"),
  programMask: fc.constantFrom(0, 0, 15),
  key: fc.constantFrom(0, 0, 0, 2),
  confined: fc.boolean(),
  budgets: fc.array(fc.integer({ min: 1, max: 400 }), { minLength: 5, maxLength: 5 }),
});

function codeOf(instructions) {
  const offsets = [0];
  for (const each of instructions) offsets.push(offsets.at(-1) + (each.length ?? 4));
  const aim = ({ opcode, r1, to }) => [opcode, r1 << 4, ...halves(CODE_BASE, offsets[to % instructions.length])];
  return [...instructions.flatMap((each) => (Array.isArray(each) ? each : aim(each))), ...parseHex("47F0C000")];
}

/** The state at every stop. After an interruption the program goes on, or begins again if it has gone astray. */
function states(
  { instructions, registers, data, model, history, programMask, key, confined, budgets },
  translate,
  scale: number,
) {
  const cpu = new Cpu(MODELS[model], { storageSize: SIZE, history, translate });
  const code = codeOf(instructions);
  cpu.storage.write(CODE, code);
  for (let at = DATA; at < DATA + 512; at += 64) cpu.storage.write(at, data);
  cpu.storage.setKey(DATA, 0x20);
  cpu.registers.set(registers);
  Object.assign(cpu, { programMask, key, problemState: true });
  if (confined) cpu.confine({ start: CODE, fetchEnd: DATA + 300, storeStart: CODE, storeEnd: DATA + 300 });
  const seen = [];
  for (const budget of budgets) {
    for (
      let stops = 0, end = cpu.instructions + scale * budget;
      cpu.instructions < end && stops < 30 * scale;
      stops++
    ) {
      if (cpu.address < CODE || cpu.address >= CODE + code.length || cpu.address & 1) cpu.address = CODE;
      cpu.registers.set([CODE, DATA], CODE_BASE);
      const stop = cpu.run(end - cpu.instructions);
      seen.push(
        [
          stop,
          cpu.instructions,
          cpu.pswHigh,
          cpu.pswLow,
          cpu.instructionAddress,
          ...cpu.registers,
          ...cpu.floatRegisters,
        ].join(),
      );
    }
    const past = [history === "instructions" ? cpu.history.instructions() : [], cpu.history?.branches() ?? []].flat();
    seen.push(
      past
        .map(
          (each) =>
            `${each.address} ${hexBytes(each.bytes)} ${history === "instructions" && [each.conditionCode, each.programMask]}`,
        )
        .join(),
    );
    seen.push(Buffer.from(cpu.storage.bytes).toString("base64"));
  }
  return seen;
}

test.each([
  ["forced", "always", 1, 400],
  ["of hot code", true, 60, 40],
])("translation %s changes nothing in random programs", (_, translate, scale, numRuns) => {
  fc.assert(
    fc.property(machines, (machine) => {
      const [translated, interpreted] = [translate, false].map((engine) => states(machine, engine, scale));
      const at = interpreted.findIndex((state, index) => state !== translated[index]);
      expect(translated[at]).toBe(interpreted[at]);
    }),
    { seed: 360, endOnFailure: true, numRuns: Number(process.env.RUNS ?? numRuns) },
  );
});

test("the shortcuts for decimal and floating point give the interpreter's results", () => {
  const packed = fc
    .tuple(fc.stringMatching(/^[0-9]{0,16}$|^[09]{0,15}$|^[0-9]{0,5}$/), fc.constantFrom(..."CDFB"))
    .map(([digits, sign]) => (digits + sign).padStart(32, "0"));
  const float = fc
    .stringMatching(/^([4C][0-3]|[0-9A-F]{2})([0-9A-F]{14}|[0F]{14}|1[01]{13})$/)
    .map((digits) => digits.padStart(32, "0"));
  const decimalCase = fc.tuple(
    fc.constantFrom(0xf0, 0xf2, 0xf3, 0xf8, 0xf9, 0xfa, 0xfb, 0xfc, 0xfd),
    fc.nat(11),
    fc.nat(8),
    packed,
    packed,
    fc.nat(63),
  );
  const floatCase = fc.tuple(
    fc.constantFrom(0x6a, 0x6b, 0x6c),
    fc.constant(7),
    fc.constant(7),
    float,
    float,
    fc.constant(0),
  );
  const result = ([opcode, l1, l2, first, second, places], translate) => {
    const cpu = new Cpu(MODELS.s370, { storageSize: 4096, translate });
    const [a, b] = [halves(0, 0x10f - l1), halves(0, opcode === 0xf0 ? places : 0x11f - l2)];
    cpu.storage.write(0x100, parseHex(first + second));
    cpu.storage.write(
      0,
      opcode >= 0xf0 ? [opcode, (l1 << 4) | l2, ...a, ...b, 10, 0] : [0x68, 0, ...a, opcode, 0, ...b, 10, 0],
    );
    return [
      cpu.run(9),
      cpu.pswHigh,
      cpu.pswLow,
      ...cpu.floatRegisters,
      hexBytes(cpu.storage.bytes.subarray(0xf8, 0x120)),
    ].join();
  };
  fc.assert(
    fc.property(
      fc.oneof(decimalCase, floatCase),
      (each) => void expect(result(each, "always")).toBe(result(each, false)),
    ),
    { seed: 360, numRuns: Number(process.env.RUNS ?? 10_000) },
  );
});

const LOOP =
  " L 3,=F'50000';NEXT AP COUNT,=P'1'; XI SWITCH+1,X'F0';SWITCH BC 0,SKIP; LA 4,1(,4);SKIP BCT 3,NEXT; XDUMP";

test.each([
  ["an abend", `${LOOP}; AP COUNT,=X'AA'`],
  ["a fault in a hot loop", " LA 2,MAIN; L 3,=F'90000';NEXT L 4,0(,2); BCT 3,NEXT; LA 2,1(,2); B NEXT"],
  ["the limit on instructions", "NEXT LA 2,1(,2); C 2,=F'7'; BE NEXT; AR 3,2; B NEXT"],
])("under ASSIST, %s prints the same dump on both engines", async (_, body) => {
  const options = (translate) => ({ translate, limits: { instructions: 400_001 } });
  const [translated, interpreted] = await Promise.all(
    [true, false].map((each) => runJob(program(body, "COUNT DC PL4'0'"), options(each))),
  );
  expect(translated.printout).toContain("COMPLETION DUMP");
  expect(translated.printout).toBe(interpreted.printout);
});

test("the interpreter takes over where the host forbids generated code", async () => {
  const { deckflow } = workspace({ "loop.asm": program(LOOP, "COUNT DC PL4'0'") });
  const forbidding = await deckflow("run loop.asm --date 2026-01-01", {
    env: { NODE_OPTIONS: "--disallow-code-generation-from-strings" },
  });
  expect(forbidding).toMatchObject({ exitCode: 0, stdout: (await deckflow("run loop.asm --date 2026-01-01")).stdout });
});
