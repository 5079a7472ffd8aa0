import { concatenate, writeNumber } from "./bytes.js";

/** The length and two zero bytes that begin a variable record, and a block of them. */
export const DESCRIPTOR_LENGTH = 4;

export function withDescriptor(data: Uint8Array): Uint8Array {
  const record = concatenate([new Uint8Array(DESCRIPTOR_LENGTH), data]);
  writeNumber(record, 0, 2, record.length);
  return record;
}
