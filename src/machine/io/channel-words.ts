import { hex } from "../../media/bytes.js";
import { UNIT } from "./device.js";

export const CSW_ADDRESS = 0x40;
export const CAW_ADDRESS = 0x48;

/** The channel status byte of the CSW. */
export const CHANNEL = { pci: 0x80, wrongLength: 0x40, programCheck: 0x20, protectionCheck: 0x10 } as const;

/** A channel status word. */
export interface Csw {
  readonly key: number;
  /** Eight bytes past the last CCW used. */
  readonly ccwAddress: number;
  readonly unitStatus: number;
  readonly channelStatus: number;
  /** What was left of that CCW's count. */
  readonly residue: number;
}

const UNIT_STATUS_NAMES = {
  attention: UNIT.attention,
  busy: UNIT.busy,
  "channel end": UNIT.channelEnd,
  "device end": UNIT.deviceEnd,
  "unit check": UNIT.check,
  "unit exception": UNIT.exception,
};

const CHANNEL_STATUS_NAMES = {
  PCI: CHANNEL.pci,
  "wrong length": CHANNEL.wrongLength,
  "program check": CHANNEL.programCheck,
  "protection check": CHANNEL.protectionCheck,
};

export function namesOfBits(names: Readonly<Record<string, number>>, bits: number): string[] {
  return Object.keys(names).filter((name) => bits & names[name]);
}

export function describeStatus({ unitStatus, channelStatus }: Csw): string {
  const names = [...namesOfBits(UNIT_STATUS_NAMES, unitStatus), ...namesOfBits(CHANNEL_STATUS_NAMES, channelStatus)];
  return `${hex(unitStatus, 2)}${hex(channelStatus, 2)} (${names.join(", ")})`;
}
