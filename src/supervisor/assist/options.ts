import type { ParmOption } from "../../media/parm.js";

/** The options of ASSIST's PARM field and $JOB card that take a number, with their defaults and least values. */
const NUMBERS = {
  I: { usual: 10_000_000, least: 0 },
  L: { usual: 63, least: 1 },
  P: { usual: Infinity, least: 0 },
  PX: { usual: 20, least: 0 },
  PD: { usual: 5, least: 0 },
  R: { usual: Infinity, least: 0 },
  RX: { usual: 100_000, least: 0 },
  RD: { usual: 25, least: 0 },
  T: { usual: Infinity, least: 0 },
  TX: { usual: Infinity, least: 0 },
  TD: { usual: 0, least: 0 },
  DUMP: { usual: 0, least: 0 },
} as const;

/** Those that have a NO form, with their defaults. */
const SWITCHES = {
  ALGN: true,
  BATCH: false,
  CPAGE: true,
  DATA: true,
  DECK: false,
  LOAD: true,
  OBJIN: false,
  PUNCH: true,
  SSD: false,
  SSX: false,
} as const;

const ASSEMBLER_SWITCHES = ["LIST", "LINKED"];
const ASSEMBLER_VALUES = ["MACRO", "MACTR", "MNEST", "MSTMG", "NERR"];
const IDLE_SWITCHES = ["CMPRS", "COMNT", "DISKU", "LIBMC", "SS", "MONIT", "RELOC", "REPL", "SUPER", "SYSIN"];
const IDLE_VALUES = ["FREE", "IECF", "KP", "RFLAG", "XREF"];

type NumberName = keyof typeof NUMBERS;
type SwitchName = keyof typeof SWITCHES;

export type AssistOptions = Readonly<Record<NumberName, number> & Record<SwitchName, boolean>>;

export interface OptionRemark {
  readonly option: string;
  readonly fault: "unknown" | "idle" | "invalid";
}

export function optionNames(): string[] {
  const switches = [...Object.keys(SWITCHES), ...ASSEMBLER_SWITCHES, ...IDLE_SWITCHES];
  const values = [...Object.keys(NUMBERS), ...ASSEMBLER_VALUES, ...IDLE_VALUES];
  return [...switches, ...switches.map((name) => `NO${name}`), ...values];
}

/** A later option overrides an earlier one, and one that is at fault changes nothing. */
export function readOptions(given: readonly ParmOption[]): { options: AssistOptions; remarks: OptionRemark[] } {
  const numbers: Partial<Record<NumberName, number>> = {};
  const switches: Record<SwitchName, boolean> = { ...SWITCHES };
  const remarks: OptionRemark[] = [];
  for (const { name, value } of given) {
    const option = value === undefined ? name : `${name}=${value}`;
    const plain = name.replace(/^NO/, "");
    if (isIn(NUMBERS, name)) {
      const form = name.startsWith("T") ? /^(\d+\.?\d*|\.\d+)$/ : /^\d+$/;
      if (form.test(value ?? "") && Number(value) >= NUMBERS[name].least) numbers[name] = Number(value);
      else remarks.push({ option, fault: "invalid" });
    } else if (isIn(SWITCHES, plain) && value === undefined) switches[plain] = plain === name;
    else if (IDLE_SWITCHES.includes(name) || IDLE_VALUES.includes(name)) remarks.push({ option, fault: "idle" });
    else if (isIn(SWITCHES, plain) || !optionNames().includes(name)) remarks.push({ option, fault: "unknown" });
  }
  const usual = Object.fromEntries(Object.entries(NUMBERS).map(([name, { usual }]) => [name, usual]));
  // Whoever sets the limit for the whole job does not expect a default for its execution to stop it sooner.
  const implied = { PX: numbers.P ?? usual.PX, RX: numbers.R ?? usual.RX };
  return { options: { ...(usual as Record<NumberName, number>), ...implied, ...numbers, ...switches }, remarks };
}

function isIn<Table extends object>(table: Table, name: string): name is keyof Table & string {
  return Object.hasOwn(table, name);
}

/** A $JOB card may lower a limit that the PARM field sets, but not raise it. */
export function raisesLimit({ name, value }: ParmOption, parm: readonly ParmOption[]): boolean {
  const set = parm.findLast((option) => option.name === name);
  return /^(I|[PRT]X?)$/.test(name) && set !== undefined && Number(value) > Number(set.value);
}
