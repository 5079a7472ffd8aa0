import { TAPE_MARK, type TapeItem } from "./aws.js";
import { decode } from "./ebcdic.js";

const LABEL_LENGTH = 80;
/** On a tape with standard labels a data set is three files: header labels, data and trailer labels. */
const FILES_PER_LABELLED_DATA_SET = 3;

/** The blocks of each file of a tape, as far as the empty file that ends it. */
export function tapeFiles(items: Iterable<TapeItem>): Uint8Array[][] {
  const files: Uint8Array[][] = [[]];
  for (const item of items) {
    if (item === TAPE_MARK) files.push([]);
    else files[files.length - 1].push(item);
  }
  const closingMarks = files.slice(-2).filter((file) => file.length === 0 && files.at(-1)?.length === 0).length;
  return files.slice(0, files.length - closingMarks);
}

function hasStandardLabels(files: readonly Uint8Array[][]): boolean {
  const first = files[0]?.[0];
  return first?.length === LABEL_LENGTH && decode(first, 0, 4) === "VOL1";
}

/** The files that hold data, so not those of standard labels. */
export function dataFiles(files: readonly Uint8Array[][]): readonly Uint8Array[][] {
  return hasStandardLabels(files) ? files.filter((_, index) => index % FILES_PER_LABELLED_DATA_SET === 1) : files;
}
