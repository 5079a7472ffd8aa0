import { Refusal } from "../../diagnostics/diagnostic.js";
import { type CoreImage, startsFromPsw } from "../../loader/core-image.js";
import { parmOptions } from "../../media/parm.js";
import { MachineRoom } from "../bare/machine-room.js";
import type { Outcome, Step } from "../step.js";

/** The program has the machine to itself. It begins in the supervisor state, with every interruption masked. */
export async function bareSystem(step: Step, image: CoreImage): Promise<Outcome> {
  const room = new MachineRoom(step, { options: parmOptions(step.parm), sections: image.sections });
  const { cpu } = room.machine;
  if (image.storage.length > cpu.storage.size) {
    const needed = Math.ceil(image.storage.length / 1024);
    throw new Refusal(
      "region-too-small",
      `the program needs ${needed}K of storage, and has ${cpu.storage.size >> 10}K`,
      {
        hint: "raise REGION, or leave it out for the full 16M",
      },
    );
  }
  cpu.storage.write(0, image.storage);
  if (startsFromPsw(image)) cpu.loadPswFrom(0);
  else cpu.address = cpu.registers[15] = image.entry;
  return room.run();
}
