import { Refusal } from "../../diagnostics/diagnostic.js";
import { nearest } from "../../diagnostics/suggest.js";
import { hex } from "../../media/bytes.js";
import type { Allocation } from "../step.js";

const DEVICE_TYPES = ["READER", "PUNCH", "PRINTER", "CONSOLE", "TAPE"] as const;
export type DeviceType = (typeof DEVICE_TYPES)[number];

/** Where each type of device usually is, and the DDs that mean it when they give no UNIT. */
const USUAL: Readonly<Record<DeviceType, { units: readonly number[]; dds: readonly string[] }>> = {
  READER: { units: [0x00c], dds: ["SYSIN", "FT05F001"] },
  PUNCH: { units: [0x00d], dds: ["SYSPUNCH"] },
  PRINTER: { units: [0x00e], dds: ["SYSPRINT"] },
  CONSOLE: { units: [0x01f, 0x009], dds: ["CONSOLE"] },
  TAPE: { units: [0x180, 0x181, 0x182, 0x183, 0x184, 0x185, 0x186, 0x187], dds: [] },
};

export interface Attachment {
  readonly type: DeviceType;
  readonly dd: string;
  /** Absent if the job leaves the DD out. */
  readonly allocation?: Allocation;
  /** The addresses at which the device answers. */
  readonly units: number[];
}

/** Three hexadecimal digits. Four would be a type of device, such as 2400. */
export function parseUnit(text: string | undefined): number | undefined {
  return text !== undefined && /^[0-9A-F]{3}$/i.test(text) ? Number.parseInt(text, 16) : undefined;
}

/** The devices that a step's DDs ask for, then the reader, punch, printer and console that every machine has. */
export function planAttachments(allocations: readonly Allocation[]): Attachment[] {
  const plan: Attachment[] = [];
  const holderOf = (unit: number) => plan.find(({ units }) => units.includes(unit));
  const freeUnits = (type: DeviceType) => USUAL[type].units.filter((unit) => !holderOf(unit));
  for (const allocation of allocations) {
    const unit = parseUnit(allocation.unit);
    if (unit === undefined) continue;
    const holder = holderOf(unit);
    if (holder) throw sharedUnit(holder.dd, allocation.name, unit);
    plan.push({
      type: namedType(allocation) ?? typeAt(unit, allocation),
      dd: allocation.name,
      allocation,
      units: [unit],
    });
  }
  for (const allocation of allocations.filter(({ unit }) => parseUnit(unit) === undefined)) {
    const type = namedType(allocation) ?? DEVICE_TYPES.find((each) => USUAL[each].dds.includes(allocation.name));
    const units = type ? freeUnits(type).slice(0, 1) : [];
    if (type && units.length > 0) plan.push({ type, dd: allocation.name, allocation, units });
  }
  // A lone console answers at both of its usual addresses, since programs disagree on which it has.
  plan.find(({ type }) => type === "CONSOLE")?.units.push(...freeUnits("CONSOLE"));
  for (const type of DEVICE_TYPES) {
    const [dd] = USUAL[type].dds;
    const units = freeUnits(type);
    if (dd && units.length > 0 && !plan.some((each) => each.dd === dd)) plan.push({ type, dd, units });
  }
  return plan;
}

function namedType({ name, device }: Allocation): DeviceType | undefined {
  if (device === undefined) return undefined;
  const type = DEVICE_TYPES.find((each) => each === device);
  if (type) return type;
  const meant = nearest(device, DEVICE_TYPES);
  throw new Refusal("unknown-device", `${name} asks for DEVICE=${device}, and there is no such device`, {
    hint: meant ? `did you mean ${meant}?` : `the devices are ${DEVICE_TYPES.join(", ")}`,
  });
}

function typeAt(unit: number, { name }: Allocation): DeviceType {
  const type = DEVICE_TYPES.find((each) => USUAL[each].units.includes(unit));
  if (type) return type;
  throw new Refusal("unknown-device", `${name} is on unit ${hex(unit, 3)}, which has no usual device`, {
    hint: `say what it is with DEVICE=${DEVICE_TYPES.join("|")}`,
  });
}

function sharedUnit(first: string, second: string, unit: number): Refusal {
  return new Refusal("unit-in-use", `${first} and ${second} are both on unit ${hex(unit, 3)}`, {
    hint: "give each DD a unit of its own; to stack two decks in one reader, concatenate them",
  });
}
