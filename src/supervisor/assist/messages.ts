export const EXECUTION_BEGINNING =
  "*** PROGRAM EXECUTION BEGINNING - ANY OUTPUT BEFORE EXECUTION TIME MESSAGE IS PRODUCED BY USER PROGRAM ***";
export const NORMAL_END = "*** AM004 - NORMAL USER TERMINATION BY RETURN ***";
export const STORAGE_OVERFLOW = "*** AM003 - STORAGE OVERFLOW BEFORE EXECUTION, EXECUTION DELETED ***";
export const FIRST_CARD_NOT_READ = "*** FIRST CARD NOT READ: ";
const EXECUTION_TIME = "*** EXECUTION TIME =";

const COMPLETION_NAMES: Readonly<Record<string, string>> = {
  S0C1: "OPERATION",
  S0C2: "PRIVILEGED OPERATION",
  S0C3: "EXECUTE",
  S0C4: "PROTECTION",
  S0C5: "ADDRESSING",
  S0C6: "SPECIFICATION",
  S0C7: "DATA",
  S0C8: "FIXED-POINT OVERFLOW",
  S0C9: "FIXED-POINT DIVIDE",
  S0CA: "DECIMAL OVERFLOW",
  S0CB: "DECIMAL DIVIDE",
  S0CC: "EXPONENT OVERFLOW",
  S0CD: "EXPONENT UNDERFLOW",
  S0CE: "SIGNIFICANCE",
  S0CF: "FLOATING-POINT DIVIDE",
  S322: "TIME LIMIT EXCEEDED",
  A220: "ATTEMPTED READ PAST END-FILE",
  A221: "INSTRUCTION LIMIT EXCEEDED",
  A222: "RECORD LIMIT EXCEEDED",
  A223: "TIME LIMIT EXCEEDED",
  A224: "BRANCH OUT OF PROGRAM AREA",
};

export function completionCode(abend: string): string {
  return `${abend.startsWith("S") ? "SYSTEM" : "ASSIST"} = ${abend.slice(1)} ${COMPLETION_NAMES[abend]}`;
}

export function executionTime(milliseconds: number, instructions: number): string {
  const seconds = (milliseconds / 1000).toFixed(3).padStart(9);
  const rate = String(Math.floor((instructions * 1000) / Math.max(milliseconds, 1))).padStart(8);
  const count = String(instructions).padStart(9);
  return `${EXECUTION_TIME}${seconds} SECS. ${count} INSTRUCTIONS EXECUTED - ${rate} INSTRUCTIONS/SEC ***`;
}
