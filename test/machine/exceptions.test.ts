import { describe, expect, test } from "vitest";
import { MODELS } from "../../src/isa/models.js";
import { Cpu } from "../../src/machine/cpu.js";
import { hexBytes, parseHex } from "../../src/media/bytes.js";

// What the recorded cases leave out. The expected values are from the Principles of Operation.
describe.each([false, "always"] as const)("translate: %s", (translate) => {
  function machine(code: string, registers = {}, model = "s370", storageSize = 2 ** 24) {
    const cpu = new Cpu(MODELS[model], { storageSize, translate });
    cpu.storage.write(0x1000, parseHex(`${code} 0A00`));
    cpu.address = 0x1000;
    Object.assign(cpu.registers, registers);
    return cpu;
  }
  const ending = (cpu: Cpu) => (cpu.run(100) === "program" ? cpu.interruptionCode : "none");

  test("an operand beyond storage is an addressing exception", () => {
    expect(ending(machine("58102000", { 2: 0x2000 }, "s360", 0x2000))).toBe(5);
  });

  test("a store needs the block's key", () => {
    const [wrong, right] = [3, 2].map((key) => {
      const cpu = machine("0812 82003000 07070707 0707 50102000", { 1: 0x20, 2: 0x2000, 3: 0x800 });
      cpu.storage.write(0x800, parseHex(`00${key}00000 0000100C`));
      expect(cpu.run(100)).toBe("psw");
      return ending(cpu);
    });
    expect([wrong, right]).toEqual([4, "none"]);
  });

  test("a branch to an odd address fails there", () => {
    expect(ending(machine("07F1", { 1: 0x1001 }))).toBe(6);
  });

  test("only the 360 checks alignment", () => {
    expect(["s360", "s370"].map((model) => ending(machine("58100002", {}, model)))).toEqual([6, "none"]);
  });

  test("an operand wraps past 16M", () => {
    const cpu = machine("50102000 D2033000 2000", { 1: 0x11223344, 2: 0xfffffe, 3: 0x900 });
    expect(ending(cpu)).toBe("none");
    expect([0, 0x900].map((at) => hexBytes(cpu.storage.bytes.subarray(at, at + 4)))).toEqual(["33440000", "11223344"]);
  });

  test("a store into the next instruction takes effect", () => {
    const cpu = machine("92072007 41100001", { 2: 0x1000 });
    ending(cpu);
    expect(cpu.registers[1]).toBe(7);
  });

  test.each(["0812", "0912", "80000000", "82000000", "9C000000", "9D000000", "9E000000", "9F000000"])(
    "%s is privileged",
    (code) => {
      const cpu = machine(code);
      cpu.problemState = true;
      expect(ending(cpu)).toBe(2);
    },
  );

  test("MVCL moves and pads more than 256 bytes", () => {
    const cpu = machine("0E24", { 2: 0x4000, 3: 1000, 4: 0x8000, 5: 0x40000000 + 600 });
    cpu.storage.fill(0x8000, 600, 0xc1);
    ending(cpu);
    expect([599, 600, 999, 1000].map((at) => cpu.storage.bytes[0x4000 + at])).toEqual([0xc1, 0x40, 0x40, 0]);
    expect([cpu.conditionCode, cpu.registers[2], cpu.registers[3]]).toEqual([2, 0x4000 + 1000, 0]);
  });
});
