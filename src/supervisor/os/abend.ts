import { hex } from "../../media/bytes.js";

/** Thrown by a service that ends the program. */
export class Abend {
  constructor(
    readonly code: string,
    readonly reason: string,
    readonly hint?: string,
    readonly dumps = true,
  ) {}
}

/** SVC 13. Register 1 holds the DUMP flag, a system code in bits 8 to 19, and a user code in bits 20 to 31. */
export function requestedAbend(register: number): Abend {
  const [system, user] = [(register >> 12) & 0xfff, register & 0xfff];
  const code = system ? `S${hex(system, 3)}` : `U${String(user).padStart(4, "0")}`;
  return new Abend(code, "the program ended itself with ABEND", undefined, register < 0);
}
