/** Program interruption codes. OS/360 reports code n as the abend S0Cn. */
export const OPERATION = 1;
export const PRIVILEGED_OPERATION = 2;
export const EXECUTE = 3;
export const PROTECTION = 4;
export const ADDRESSING = 5;
export const SPECIFICATION = 6;
export const DATA = 7;
export const FIXED_POINT_OVERFLOW = 8;
export const FIXED_POINT_DIVIDE = 9;
export const DECIMAL_OVERFLOW = 10;
export const DECIMAL_DIVIDE = 11;
export const EXPONENT_OVERFLOW = 12;
export const EXPONENT_UNDERFLOW = 13;
export const SIGNIFICANCE = 14;
export const FLOATING_POINT_DIVIDE = 15;

/** The bits of the program mask. */
export const FIXED_POINT_OVERFLOW_MASK = 8;
export const DECIMAL_OVERFLOW_MASK = 4;
export const EXPONENT_UNDERFLOW_MASK = 2;
export const SIGNIFICANCE_MASK = 1;

/** Where each class of interruption stores the old PSW. The new PSW is `NEW_PSW_OFFSET` bytes further on. */
export const OLD_PSW = { restart: 0x08, external: 0x18, svc: 0x20, program: 0x28, machineCheck: 0x30, io: 0x38 };
export const NEW_PSW_OFFSET = 0x40;

export type InterruptionClass = keyof typeof OLD_PSW;

/** Thrown by `Cpu.fail` and caught by `Cpu.run`. It is no Error, because a stack trace would be slow to gather. */
export class ProgramCheck {
  constructor(
    readonly code: number,
    readonly operandAddress: number | undefined,
  ) {}
}
