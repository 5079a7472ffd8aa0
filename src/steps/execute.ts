import { type CoreImage, readCoreImage } from "../loader/core-image.js";
import type { DialectName } from "../media/dialect-names.js";
import type { MediaFile } from "../media/media-file.js";
import { dialectInParm } from "../media/parm.js";
import type { Outcome, Step } from "./step.js";
import { requiredInput, within } from "./step-files.js";
import type { System } from "./systems/system.js";

const SYSTEMS: Record<DialectName, () => Promise<System>> = {
  assist: async () => (await import("./systems/assist.js")).assistSystem,
  os: async () => (await import("./systems/os.js")).osSystem,
  "9020": async () => (await import("./systems/monitor.js")).monitorSystem,
  os4: async () => (await import("./systems/os4.js")).os4System,
  bps: async () => (await import("./systems/bare.js")).bareSystem,
};

/** PGM=EXECUTE runs SYSCORE under the supervisor that PARM names first, or else the one that the loader noted. */
export async function execute(step: Step): Promise<Outcome> {
  const [file] = requiredInput(step, "SYSCORE", "core", "a core image");
  const image = readCoreImage(file) ?? rawImage(file);
  const { dialect = image.system, options } = dialectInParm(step.parm);
  return (await SYSTEMS[dialect]())(within(step, options), image);
}

/** Storage with no loader's table has no sections, and the bare machine starts it from the PSW at address 0. */
function rawImage({ bytes }: MediaFile): CoreImage {
  return { storage: bytes, start: 0, end: bytes.length, entry: 0, system: "bps", sections: [] };
}
