import { Refusal } from "../diagnostics/diagnostic.js";
import { CHANNEL, type Csw, describeStatus } from "../machine/io/channel-words.js";
import { DONE, UNIT } from "../machine/io/device.js";
import { hex } from "../media/bytes.js";
import { CCW_LENGTH } from "../media/ccw.js";
import { parmOptions } from "../media/parm.js";
import { MachineRoom } from "./bare/machine-room.js";
import { parseUnit } from "./bare/units.js";
import type { Outcome, Step } from "./step.js";

const USUAL_UNIT = 0x00c;
/** The machine leaves the unit's address in the interruption code of the PSW that it has read. */
const UNIT_ADDRESS = 2;

/** Presses the load key. PARM names the unit, then gives the machine's options. */
export async function ipl(step: Step): Promise<Outcome> {
  const options = parmOptions(step.parm);
  const unit = loadUnit(options.shift()?.name);
  const room = new MachineRoom(step, { options, usualCards: step.files.written("punch").slice(-1) });
  const { cpu, channels } = room.machine;
  const device = room.devices.get(unit);
  if (!device) {
    throw new Refusal("ipl-failed", `no device is attached at ${hex(unit, 3)}`, {
      hint: `add a DD statement with UNIT=${hex(unit, 3)} for the deck or tape to load from`,
    });
  }
  const csw = channels.load(unit, device);
  if (csw.unitStatus !== DONE || (csw.channelStatus & ~CHANNEL.pci) !== 0) throw loadFailure(unit, csw);
  cpu.storage.write(UNIT_ADDRESS, [unit >> 8, unit]);
  cpu.loadPswFrom(0);
  step.log(`loaded from ${hex(unit, 3)}`);
  return room.run();
}

function loadUnit(text: string | undefined): number {
  const unit = text === undefined ? USUAL_UNIT : parseUnit(text.padStart(3, "0"));
  if (unit !== undefined) return unit;
  throw new Refusal("bad-option", `IPL's PARM must begin with a unit address, and ${text} is none`, {
    hint: "write PARM='00C' for the card reader, or PARM='180' for the first tape drive",
  });
}

function loadFailure(unit: number, csw: Csw): Refusal {
  const ccw = hex(csw.ccwAddress - CCW_LENGTH, 6);
  const message = `the load from ${hex(unit, 3)} ended at the CCW at ${ccw} with status ${describeStatus(csw)}`;
  const hint =
    csw.unitStatus & UNIT.exception
      ? `the deck or tape ran out: is all of it on the DD with UNIT=${hex(unit, 3)}?`
      : "the first record must hold a PSW and two CCWs, and REGION must hold what they read; LOAD with PARM=IPL punches such a deck";
  return new Refusal("ipl-failed", message, { hint });
}
