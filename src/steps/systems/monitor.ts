import { MODELS } from "../../isa/models.js";
import type { CoreImage } from "../../loader/core-image.js";
import { DEBUG_DD } from "../../loader/monitor-decks.js";
import { Cpu } from "../../machine/cpu.js";
import { split } from "../../media/bytes.js";
import { CARD_WIDTH } from "../../media/deck.js";
import { decode } from "../../media/ebcdic.js";
import { readTape } from "../../media/tape.js";
import { tapeFiles } from "../../media/tape-files.js";
import { MonitorExecution } from "../../supervisor/monitor/monitor.js";
import type { Outcome, Step } from "../step.js";
import { chooseModel, runToEnd } from "./system.js";
import { StepUnitRecord } from "./unit-record.js";

/** The 9020's monitor. Logical tape drive n is the DD TAPEn. */
export async function monitorSystem(step: Step, image: CoreImage): Promise<Outcome> {
  const { limits, translate } = step.options;
  const cpu = new Cpu(chooseModel(step, MODELS["9020"]), {
    translate,
    history: "branches",
  });
  const devices = Object.assign(new StepUnitRecord(step), {
    tape: (drive: number) =>
      step.files.read(`TAPE${drive}`)?.flatMap((file) => tapeFiles(readTape(file, step.options))),
  });
  const decks =
    step.files.read(DEBUG_DD) ??
    step.files
      .written("punch")
      .filter(({ bytes }) => decode(bytes, 1, 4) === "DBG")
      .slice(-1);
  const cards = decks.flatMap(({ bytes }) => split(bytes, CARD_WIDTH).map((card) => decode(card)));
  const execution = new MonitorExecution(cpu, image, limits.instructions, devices, cards);
  return runToEnd(step, execution, (ending) => {
    try {
      if (ending) execution.debugging.atEnd(ending.abend !== undefined);
    } finally {
      devices.keep();
    }
  });
}
