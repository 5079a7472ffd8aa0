import { field, getNumber, setNumber } from "./layout.js";

export const CCW_LENGTH = 8;
export const TRANSFER_IN_CHANNEL = 0x08;

/** Chain data, chain command, suppress the length indication, skip, and program-controlled interruption. */
export const CCW_FLAGS = { CD: 0x80, CC: 0x40, SLI: 0x20, SKIP: 0x10, PCI: 0x08 } as const;

/** A channel command word, as it lies in storage or on the cards of a self-loading deck. */
export interface Ccw {
  readonly command: number;
  readonly address: number;
  readonly flags: number;
  readonly count: number;
}

const COMMAND = field("command", 1, 1, "hex");
const ADDRESS = field("data address", 2, 4, "hex");
const FLAGS = field("flags", 5, 5, "hex");
const COUNT = field("count", 7, 8, "number");

export function readCcw(bytes: Uint8Array, at: number): Ccw {
  return {
    command: getNumber(bytes, COMMAND, at),
    address: getNumber(bytes, ADDRESS, at),
    flags: getNumber(bytes, FLAGS, at),
    count: getNumber(bytes, COUNT, at),
  };
}

export function ccwBytes({ command, address, flags, count }: Ccw): Uint8Array {
  const bytes = new Uint8Array(CCW_LENGTH);
  setNumber(bytes, COMMAND, command);
  setNumber(bytes, ADDRESS, address);
  setNumber(bytes, FLAGS, flags);
  setNumber(bytes, COUNT, count);
  return bytes;
}
