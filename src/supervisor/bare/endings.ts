import { type LimitName, type Limits, overLimit } from "../../diagnostics/limits.js";
import type { Cpu } from "../../machine/cpu.js";
import { type InterruptionClass, NEW_PSW_OFFSET, OLD_PSW } from "../../machine/interruptions.js";
import { hex } from "../../media/bytes.js";
import { type Ending, programCheck } from "../execution.js";

const ABEND_RETURN_CODE = 16;
/** The bare machine has no completion codes, so it borrows OS/360's for a step that runs out of time. */
const OUT_OF_TIME = "S322";

export interface Interruption {
  readonly kind: InterruptionClass;
  readonly code: number;
  /** Of the last instruction before it. */
  readonly address: number;
  /** How many instructions had run. */
  readonly instructions: number;
}

export function interruptionName(kind: InterruptionClass): string {
  return kind === "io" ? "I/O" : kind === "svc" ? "SVC" : kind;
}

/** A program check that the program cannot handle. `cause` is the interruption whose new PSW led straight to it. */
export function unhandledCheck(cpu: Cpu, cause: Interruption | undefined): Ending {
  const ending = programCheck(cpu, ABEND_RETURN_CODE);
  if (!cause) {
    if (cpu.instructionAddress !== 0) return ending;
    return {
      ...ending,
      hint: "the bare machine has no supervisor to return to: end by loading a wait PSW, or call EOJ",
    };
  }
  const { kind, code, address } = cause;
  const interruption = `${interruptionName(kind)} interruption ${hex(code, 4)}`;
  const newPsw = `X'${hex(OLD_PSW[kind] + NEW_PSW_OFFSET, 2)}'`;
  const target = hex(cpu.instructionAddress, 6);
  const otherwise = kind === "io" || kind === "external" ? ", or keep the interruption masked" : "";
  return {
    ...ending,
    address,
    reason: `${interruption} loaded the new PSW at ${newPsw}, and what it points to, at ${target}, cannot run`,
    hint: `first store a PSW that points to your handler at ${newPsw}${otherwise}`,
  };
}

/** `absentUnit` is a unit that the program was trying to use when it was stopped, and that does not exist. */
export function limitReached(cpu: Cpu, limit: LimitName, limits: Limits, absentUnit: number | undefined): Ending {
  const ending = { returnCode: ABEND_RETURN_CODE, abend: OUT_OF_TIME, address: cpu.instructionAddress };
  if (absentUnit !== undefined) {
    const unit = hex(absentUnit, absentUnit > 0xfff ? 4 : 3);
    const reason = `the program keeps trying unit ${unit}, where no device is attached`;
    return { ...ending, reason, hint: `add a DD statement with UNIT=${unit}, or test for condition code 3` };
  }
  const { message, hint } = overLimit(limit, limits).diagnostic;
  return { ...ending, reason: `the machine reached its limit without stopping: ${message}`, hint };
}
