import { field } from "../../../media/layout.js";

export const TEXT_VERSION = 1;
export const TEXT_NAME = "DECKFLOW TEXT";

/** In the order of their codes. New types go at the end. */
export const RECORD_TYPES = [
  ...["header", "file", "comment", "call", "listed", "mnote", "message", "instruction", "constant", "storage"],
  ...["literal", "section", "equate", "using", "drop", "origin", "cnop", "pool", "entry", "external", "end"],
  ...["title", "space", "eject", "print", "push", "pop", "punch", "ccw", "directive", "unknown", "debug"],
] as const;
export type RecordTypeName = (typeof RECORD_TYPES)[number];

export const RECORD_FLAGS = {
  /** Phase I found an error, and translated no operands. */
  rejected: 0x80,
} as const;

export const EVERY_RECORD = {
  size: field("record length", 1, 3, "number"),
  type: field("record type", 4, 4, "number"),
};

/** The first record. The options follow it, as text. */
export const HEADER = {
  name: field("format", 5, 17, "text"),
  version: field("format version", 18, 18, "number"),
  dialect: field("dialect", 19, 26, "text"),
  assembly: field("assembly", 27, 30, "hex"),
  records: field("records", 31, 34, "number"),
};
export const HEADER_SIZE = 34;

/** It comes before the first statement from a file. The file's name follows it, in UTF-8. */
export const FILE_RECORD = { number: field("file", 5, 6, "number") };
export const FILE_RECORD_SIZE = 6;

/** Every other record is a statement. Its operands, faults and cards follow, in that order. */
export const STATEMENT = {
  flags: field("flags", 5, 5, "hex"),
  depth: field("macro depth", 6, 6, "number"),
  number: field("statement", 7, 9, "number"),
  file: field("file", 10, 11, "number"),
  line: field("line", 12, 14, "number"),
  section: field("section", 15, 16, "number"),
  location: field("location in the section", 17, 20, "hex"),
  length: field("length", 21, 24, "number"),
  padding: field("bytes skipped to align it", 25, 25, "number"),
  label: field("name", 26, 28, "number"),
  operation: field("operation code", 29, 30, "hex"),
  operandBytes: field("bytes of operands", 31, 33, "number"),
  faults: field("faults", 34, 34, "number"),
};
export const STATEMENT_SIZE = 34;

/** On cards the records run on from one card to the next, in these columns. */
export const TEXT_CARD = { data: field("text", 1, 76, "bytes"), sequence: field("card number", 77, 80, "number") };

/** The fixed part of a statement's record. */
export interface StatementFields {
  type: RecordTypeName;
  flags: number;
  depth: number;
  number: number;
  file: number;
  line: number;
  section: number;
  location: number;
  length: number;
  padding: number;
  label: number;
  operation: number;
}
