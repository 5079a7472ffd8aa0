import path from "node:path";
import { describeEnding, type JobRecord } from "../job/job-record.js";
import type { JobFolder } from "../job/spool.js";
import { counted } from "./words.js";

const KINDS: Readonly<Record<string, string>> = {
  ...{ source: "source deck", expanded: "expanded deck", intermediate: "intermediate text", symbols: "symbol deck" },
  ...{ object: "object deck", module: "load module", map: "load map", core: "core image", storage: "final storage" },
  ...{ print: "printout", punch: "punched cards", console: "console log", data: "data" },
};

function kindInWords(kind: string): string {
  return KINDS[kind] ?? kind;
}

/** A job's folder as its steps, with what each read and wrote. */
export function* flowLines(
  folder: JobFolder,
  { name, status, finished, steps, diagnostics, deck }: JobRecord,
): Generator<string> {
  yield `job ${name} from ${deck.name}: ${finished ? status : "not finished"}`;
  for (const [index, step] of steps.entries()) {
    yield "";
    yield `${index + 1}. ${step.name}  PGM=${step.program}${step.parm && `,PARM='${step.parm}'`}  ${describeEnding(step)}`;
    for (const input of step.inputs) {
      const writer = steps.find(
        ({ files }) => input.name === undefined && files.some((file) => file.path === input.path),
      );
      const from = writer
        ? `from ${writer.name}`
        : input.firstLine
          ? `in-stream, from line ${input.firstLine}`
          : `from ${input.name}`;
      yield `   reads   ${(input.member ? `${input.dd}(${input.member})` : input.dd).padEnd(9)} ${from}`;
    }
    for (const { dd, kind, path: file, keptAs } of step.files.filter(({ kind }) => kind !== "source")) {
      const missing = folder.store.kind(folder.locate(file)) ? "" : "  (missing)";
      yield `   writes  ${dd.padEnd(9)} ${kindInWords(kind).padEnd(18)} ${path.join(folder.path, file)}${missing}${keptAs ? `, kept as ${keptAs}` : ""}`;
    }
  }
  if (diagnostics.length > 0) yield* ["", `${counted(diagnostics.length, "message")} in ${folder.locate("job.log")}`];
}
