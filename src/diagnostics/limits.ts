import { type Diagnostic, Refusal } from "./diagnostic.js";

/** Every loop that input controls stops at one of these. `--limit NAME=NUMBER` changes one. */
export const LIMITS = {
  "file-bytes": { value: 256 * 2 ** 20, counts: "bytes in one input file" },
  cards: { value: 3_000_000, counts: "cards in one deck" },
  "expression-depth": { value: 200, counts: "levels of parentheses" },
  "macro-depth": { value: 255, counts: "levels of macro calls or COPY members" },
  "generated-statements": { value: 1_000_000, counts: "statements generated in one assembly" },
  "macro-steps": { value: 10_000_000, counts: "conditional-assembly statements run in one assembly" },
  "macro-messages": { value: 10_000, counts: "errors and MNOTEs from macros in one assembly" },
  "object-bytes": { value: 32 * 2 ** 20, counts: "bytes of constants and instructions in one assembly" },
  "procedure-depth": { value: 15, counts: "levels of procedures or INCLUDE members" },
  "control-statements": { value: 100_000, counts: "statements of job control in one job" },
  steps: { value: 255, counts: "steps in one job" },
  "batch-programs": { value: 1000, counts: "programs in one ASSIST batch" },
  instructions: { value: 4_000_000_000, counts: "instructions in one step" },
  seconds: { value: 9, counts: "seconds of running in one step" },
  "channel-commands": { value: 10_000_000, counts: "channel commands in one step" },
  "psw-changes": { value: 50_000_000, counts: "interruptions, LPSWs and SSMs on the bare machine" },
  "program-interruptions": { value: 1_000_000, counts: "program interruptions on the bare machine" },
  "tape-motion": { value: 4_000_000_000, counts: "bytes of tape passed on one drive" },
  "trace-lines": { value: 200_000, counts: "lines of trace in one step" },
  lines: { value: 1_000_000, counts: "lines printed or cards punched on one file by a program" },
  "output-bytes": { value: 256 * 2 ** 20, counts: "bytes written to one tape or data set" },
  "block-bytes": { value: 2 ** 20, counts: "bytes in one decompressed tape block" },
  messages: { value: 100, counts: "messages shown for one job" },
} as const;

export type LimitName = keyof typeof LIMITS;
export type Limits = Readonly<Record<LimitName, number>>;

export const DEFAULT_LIMITS = Object.fromEntries(
  Object.entries(LIMITS).map(([name, { value }]) => [name, value]),
) as Limits;

export function overLimit(name: LimitName, limits: Limits, details: Partial<Diagnostic> = {}): Refusal {
  return new Refusal(`limit-${name}`, `more than ${limits[name]} ${LIMITS[name].counts}`, {
    hint: `if that many are meant, raise the limit with --limit ${name}=${limits[name] * 10}`,
    ...details,
  });
}
