import { Refusal } from "../../diagnostics/diagnostic.js";
import { MODELS } from "../../isa/models.js";
import type { CoreImage } from "../../loader/core-image.js";
import type { LinkedProgram } from "../../loader/linked-program.js";
import { Cpu } from "../../machine/cpu.js";
import { hex } from "../../media/bytes.js";
import { writePrintout } from "../../media/printout.js";
import { Abend } from "../../supervisor/os/abend.js";
import type { DataSets } from "../../supervisor/os/qsam.js";
import { OsExecution } from "../../supervisor/os/supervisor.js";
import { modulePlacer, NOT_EXECUTABLE } from "../linking.js";
import { inputRecords, mergedFormat, RecordWriter } from "../records.js";
import type { Outcome, Step } from "../step.js";
import { allocation } from "../step-files.js";
import { OperatorLog } from "./operator-log.js";
import { chooseModel, runToEnd } from "./system.js";

const LOWEST_ORIGIN = 0x10000;
const SYSTEM_LIBRARY = "SYS1.LINKLIB";
const CONSOLE_DD = "SYSCONS";

/** The program is called as OS/360 calls it, and `step.parm` is its own. */
export async function osSystem(step: Step, image: CoreImage): Promise<Outcome> {
  if (image.start < LOWEST_ORIGIN) {
    throw new Refusal(
      "origin-too-low",
      `the program is loaded at ${hex(image.start, 6)}, in the supervisor's storage`,
      {
        hint: "load it with PARM='OS', and no ORIGIN below 10000",
      },
    );
  }
  const { limits, translate, date } = step.options;
  const cpu = new Cpu(chooseModel(step, MODELS.s370), { translate, history: "branches" });
  cpu.clockOrigin = date.getTime();
  const operatorLog = new OperatorLog(step, CONSOLE_DD);
  const execution = new OsExecution(cpu, image, {
    ...{ jobName: step.jobName, stepName: step.name, parm: step.parm, region: step.region },
    dataSets: dataSetsOf(step),
    findModule: (name) => findModule(step, name),
    mostInstructions: limits.instructions,
    tellOperator: (line) => operatorLog.add(line),
  });
  return runToEnd(step, execution, (ending) => {
    const dump = execution.finish(ending);
    const dd = allocation(step, "SYSABEND") ? "SYSABEND" : "SYSUDUMP";
    if (dump) step.files.write(dd, { kind: "print", format: "prt", bytes: writePrintout(dump) });
    operatorLog.keep();
  });
}

function dataSetsOf(step: Step): DataSets {
  const missing = new Set<string>();
  return {
    format: (dd, own) => mergedFormat(step, dd, own),
    output: (dd, format) => new RecordWriter(step, dd, format),
    input: (dd, format) => {
      if (step.files.read(dd)) return inputRecords(step, dd, format);
      if (missing.has(dd)) return undefined;
      missing.add(dd);
      step.log(`IEC130I ${dd.padEnd(8)} DD STATEMENT MISSING`);
      const message = `the program opens ${dd} for input, and the step has no DD of that name`;
      const hint = `add a ${dd} DD statement, or run with --dd ${dd}=FILE`;
      step.report({ file: "", line: 0, column: 0, severity: "warning", code: "IEC130I", message, hint });
      return undefined;
    },
  };
}

function findModule(step: Step, name: string): (origin: number) => LinkedProgram {
  const library = step.files.library("STEPLIB");
  const file = library.member(name) ?? step.files.suppliedLibrary(SYSTEM_LIBRARY).member(name);
  if (!file) {
    const searched = library.folders.length > 0 ? `is not in ${library.folders.join(" or ")}` : "needs a STEPLIB";
    throw new Abend("S806", `the module ${name} ${searched}`, "link-edit it into a library that STEPLIB names");
  }
  const place = modulePlacer(step, file);
  if (!place) throw new Abend("S706", NOT_EXECUTABLE);
  return place;
}
