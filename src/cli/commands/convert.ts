import path from "node:path";
import { Refusal } from "../../diagnostics/diagnostic.js";
import { DISK, onDisk, writeWhole } from "../../job/disk-store.js";
import { diagnosticOf } from "../../job/failures.js";
import { FileSource } from "../../job/file-source.js";
import { type ByteSource, memorySource } from "../../media/byte-source.js";
import { convert as converted } from "../../media/conversion/convert.js";
import { type Conversion, FORMAT_EXTENSIONS, FORMATS, type Format } from "../../media/conversion/formats.js";
import { type CodePageName, codePage } from "../../media/ebcdic.js";
import { MediaError } from "../../media/media-file.js";
import { remarkWarnings } from "../../steps/deck-remarks.js";
import type { Arguments } from "../command.js";
import { readFile, STANDARD_INPUT } from "../input-files.js";
import { limitsOption } from "../options.js";
import { log, print, report } from "../terminal.js";

function conversionOf(output: string, options: Arguments["options"]): Conversion {
  const extension = path.extname(output).toLowerCase();
  if (extension === ".het" && !options.format) {
    throw new Refusal("bad-option", "HET tapes are read, but not written", {
      file: output,
      hint: "write an .aws tape, which Hercules reads too",
    });
  }
  const count = (name: string): number | undefined => {
    const value = options[name];
    if (value === undefined || (Number.isInteger(value) && Number(value) >= 1 && Number(value) <= 65_535))
      return value as number | undefined;
    throw new Refusal("bad-option", `--${name} takes a whole number from 1 to 65535`);
  };
  const page = (options["code-page"] ?? "037") as CodePageName;
  return {
    format:
      (options.format as Format) ??
      FORMATS.find((format) => (FORMAT_EXTENSIONS[format] as readonly string[]).includes(extension)) ??
      "text",
    fromPage: codePage(page),
    toPage: codePage((options["to-code-page"] ?? page) as CodePageName),
    recordLength: count("record-length") ?? 80,
    blocking: count("blocking") ?? 1,
    file: count("file"),
    raw: options.raw === true,
  };
}

export async function convert({ positionals: [input, output], options }: Arguments): Promise<number> {
  const limits = limitsOption(options);
  const conversion = conversionOf(output, options);
  const held = DISK.kind(input) === "file" ? undefined : readFile(input, limits);
  const source: ByteSource = held ? memorySource(held) : onDisk("read", input, () => new FileSource(input));
  try {
    const pieces = converted(source, conversion, {
      limits,
      readAll: () => held ?? readFile(input, limits),
      onTidied: (deck) => remarkWarnings(deck).forEach(report),
      onJunk: (offset) =>
        log(`${input}: the bytes from ${offset} on follow the data and are no record, so they are left out`),
    });
    if (output === STANDARD_INPUT) for (const piece of pieces) print(piece);
    else onDisk("write", output, () => writeWhole(output, pieces, true));
    return 0;
  } catch (error) {
    if (!(error instanceof MediaError)) throw error;
    report(diagnosticOf(error, { file: input, line: 0, column: 0 }));
    return 1;
  }
}
