import type { Cpu } from "../../machine/cpu.js";
import type { PastInstruction } from "../../machine/history.js";
import { hex } from "../../media/bytes.js";
import { BYTES_PER_LINE, dumpLines, hexGroups, type Range } from "../dump-lines.js";

const PSW_HIGH_HALF = "FFC5";
const PSW_BITS = "PSW BITS SHOWN ARE THOSE BEFORE CORRESPONDING INSTRUCTION DECODED ***";
const TRACE_COLUMNS =
  "0  IM LOCATION    INSTRUCTION :  IM = PSW BITS 32-39(ILC,CC,MASK) BEFORE INSTRUCTION EXECUTED AT PROGRAM LOCATION SHOWN";
const LAST_INSTRUCTION = "<-- LAST INSTRUCTION DONE - PROBABLE CAUSE OF TERMINATION";
const NO_INSTRUCTION: PastInstruction = { address: 0, bytes: new Uint8Array(2), conditionCode: 0, programMask: 0 };

/** What XDUMP prints: the registers, or a range of storage. */
export function* snapshot(cpu: Cpu, call: number, range?: Range): Generator<string> {
  const subject = range ? "STORAGE" : "REGISTERS";
  yield `0BEGIN XSNAP - CALL${String(call).padStart(6)} AT ${hex(cpu.pswLow, 8)} USER ${subject}`;
  yield* range ? storageLines(cpu, range) : registerLines(cpu);
  yield "0";
}

/** What an abend prints. Without a range it stops after the registers. */
export function* completionDump(cpu: Cpu, completionCode: string, range?: Range): Generator<string> {
  const psw = `${PSW_HIGH_HALF}${hex(cpu.interruptionCode, 4)} ${hex(cpu.pswLow, 8)}`;
  yield "1 ASSIST COMPLETION DUMP";
  yield `0PSW AT ABEND ${psw}       COMPLETION CODE   ${completionCode}`;
  yield `0** TRACE OF INSTRUCTIONS JUST BEFORE TERMINATION: ${PSW_BITS}`;
  yield* traceLines(cpu.history?.instructions(), LAST_INSTRUCTION);
  yield "0";
  yield `-** TRACE OF LAST 10 BRANCH INSTRUCTIONS EXECUTED: ${PSW_BITS}`;
  yield* traceLines(cpu.history?.branches(), "");
  yield* registerLines(cpu);
  const floats = [0, 2, 4, 6].map((r) => hex(cpu.floatRegisters[r], 8) + hex(cpu.floatRegisters[r + 1], 8));
  yield `0 FLTR 0-6      ${floats.join("        ")}`;
  if (!range) return;
  yield "1 USER STORAGE";
  yield* storageLines(cpu, range);
  yield "0";
}

/** The length code on each line is that of the line above it, whether or not that instruction ran just before. */
function traceLines(past: readonly PastInstruction[] | undefined, lastRemark: string): string[] {
  const shown = past?.length ? past : [NO_INSTRUCTION];
  const lines = shown.map(({ address, bytes, conditionCode, programMask }, index) => {
    const lengthCode = index === 0 ? 0 : shown[index - 1].bytes.length >> 1;
    const bits = hex((lengthCode << 6) | (conditionCode << 4) | programMask, 2);
    const remark = index === shown.length - 1 ? lastRemark : "";
    return `0  ${bits}  ${hex(address, 6)}     ${hexGroups(bytes, 2).padEnd(16)}${remark}`;
  });
  return [TRACE_COLUMNS, ...lines];
}

function registerLines({ registers }: Cpu): string[] {
  const words = Array.from(registers, (value) => hex(value, 8));
  return [`0 REGS 0-7      ${words.slice(0, 8).join("    ")}`, `  REGS 8-15     ${words.slice(8).join("    ")}`];
}

/** ASSIST stops a line short of the end of the program's storage. */
function* storageLines({ storage, window }: Cpu, { start, end }: Range): Generator<string> {
  yield `0${" ".repeat(29)}CORE ADDRESSES SPECIFIED-     ${hex(start, 6)} TO ${hex(end, 6)}`;
  yield* dumpLines(storage.bytes, start, Math.min(end, window.fetchEnd - BYTES_PER_LINE));
}
