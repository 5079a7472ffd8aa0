import type { Cpu } from "../../machine/cpu.js";
import { parseHex } from "../../media/bytes.js";
import { encode } from "../../media/ebcdic.js";

/**
 * Below X'8000' lie only zeros and the pointer to the CVT. A GET or PUT on a closed DCB branches there, and fails with
 * 0C1 as it does on the real system.
 */
export const EXIT_ROUTINE = 0x8000;
export const GET_ROUTINE = 0x8004;
export const PUT_ROUTINE = 0x8008;
const CVT = 0x8100;
const TCB_WORDS = 0x8400;
const TCB = 0x8500;
const TIOT = 0x8700;
/** From here on a program may store. */
export const SAVE_AREA = 0xf000;
const PARAMETER_LIST = SAVE_AREA + 72;
const LONGEST_PARM = 1024;
const LAST_IN_LIST = 0x80000000;

/** Each routine is an SVC 3 and a BR 14. The supervisor tells them apart by their addresses. */
const ROUTINE = parseHex("0A03 07FE");

export interface Caller {
  readonly jobName: string;
  readonly stepName: string;
  readonly parm: string;
}

/** Lays out what a program finds at entry, and sets registers 1, 13 and 14 by the standard linkage. */
export function prepareEntry({ storage, registers }: Cpu, { jobName, stepName, parm }: Caller): void {
  for (const address of [EXIT_ROUTINE, GET_ROUTINE, PUT_ROUTINE]) storage.write(address, ROUTINE);
  // The chain by which a program finds its job's name: location 16, the CVT, the current TCB, the TIOT.
  storage.writeWord(16, CVT);
  storage.writeWord(CVT, TCB_WORDS);
  for (const address of [TCB_WORDS, TCB_WORDS + 4, 0x21c]) storage.writeWord(address, TCB);
  storage.writeWord(TCB + 12, TIOT);
  for (const [index, name] of [jobName, stepName, ""].entries()) storage.write(TIOT + 8 * index, encode(name, 8));

  const text = encode(parm.slice(0, LONGEST_PARM));
  storage.writeWord(PARAMETER_LIST, (PARAMETER_LIST + 6) | LAST_IN_LIST);
  storage.writeWord(PARAMETER_LIST + 4, text.length);
  storage.write(PARAMETER_LIST + 8, text);
  registers[1] = PARAMETER_LIST;
  registers[13] = SAVE_AREA;
  registers[14] = EXIT_ROUTINE;
}
