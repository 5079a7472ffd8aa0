import { Refusal } from "../../diagnostics/diagnostic.js";
import type { Placement } from "../../diagnostics/source-map.js";
import { MODELS } from "../../isa/models.js";
import { Cpu } from "../../machine/cpu.js";
import type { Device } from "../../machine/io/device.js";
import { CARRIAGE_CHANNELS, type CarriageTape, LINES_ON_FORM, USUAL_CARRIAGE_TAPE } from "../../machine/io/printer.js";
import { ADDRESS_SPACE } from "../../machine/storage.js";
import type { MediaFile } from "../../media/media-file.js";
import type { ParmOption } from "../../media/parm.js";
import { BareMachine, pswOf } from "../../supervisor/bare/bare-machine.js";
import { reportUnknownOption } from "../messages.js";
import type { Outcome, Step } from "../step.js";
import { chooseModel, runToEnd } from "../systems/system.js";
import { MOUNT, type MountedDevice } from "./devices.js";
import { planAttachments } from "./units.js";

const SMALLEST_STORAGE = 2048;

export interface RoomPlan {
  readonly options: readonly ParmOption[];
  readonly sections?: readonly Placement[];
  /** What is in the reader if the job gives it no DD. */
  readonly usualCards?: readonly MediaFile[];
}

/** A bare machine with a step's files on its devices. */
export class MachineRoom {
  readonly machine: BareMachine;
  readonly devices = new Map<number, Device>();
  private readonly mounted: MountedDevice[] = [];

  constructor(
    private readonly step: Step,
    { options, sections = [], usualCards = [] }: RoomPlan,
  ) {
    const { carriageTape, hasTimer } = readSwitches(step, options);
    for (const attachment of planAttachments(step.files.allocations)) {
      const mounted = MOUNT[attachment.type](step, attachment, { carriageTape, usualCards });
      this.mounted.push(mounted);
      for (const unit of attachment.units) this.devices.set(unit, mounted.device);
    }
    const { translate, trace, date, limits } = step.options;
    const cpu = new Cpu(chooseModel(step, MODELS.s360), { storageSize: storageSize(step), translate });
    cpu.clockOrigin = date.getTime();
    this.machine = new BareMachine(cpu, sections, { devices: this.devices, hasTimer, isTraced: trace, limits });
  }

  /** Runs from the current PSW, logs why the machine stopped, and keeps what each device produced. */
  run(): Promise<Outcome> {
    return runToEnd(this.step, this.machine, (ending) => {
      for (const mounted of this.mounted) mounted.keep?.();
      const why = ending?.abend ? `abend ${ending.abend}` : (ending?.reason ?? "stopped");
      this.step.log(`${why}; PSW ${pswOf(this.machine.cpu)}`);
    });
  }
}

function storageSize({ region }: Step): number {
  return region ? Math.min(Math.max(region, SMALLEST_STORAGE), ADDRESS_SPACE) : ADDRESS_SPACE;
}

/** NOTIMER is the panel's switch that stops the timer; CHANNELn=line punches the printer's carriage tape. */
function readSwitches(step: Step, options: readonly ParmOption[]): { carriageTape: CarriageTape; hasTimer: boolean } {
  const carriageTape = { ...USUAL_CARRIAGE_TAPE };
  let hasTimer = true;
  for (const { name, value } of options) {
    const channel = Number(/^CHANNEL(\d+)$/.exec(name)?.[1]);
    if (name === "NOTIMER") hasTimer = false;
    else if (channel >= 1 && channel <= CARRIAGE_CHANNELS) carriageTape[channel] = lineOfForm(name, value);
    else reportUnknownOption(step, name, ["NOTIMER", "CHANNELn=line"]);
  }
  return { carriageTape, hasTimer };
}

function lineOfForm(option: string, value: string | undefined): number {
  const line = Number(value);
  if (Number.isInteger(line) && line >= 1 && line <= LINES_ON_FORM) return line;
  throw new Refusal("bad-option", `${option} needs a line from 1 to ${LINES_ON_FORM}`, { hint: `write ${option}=60` });
}
