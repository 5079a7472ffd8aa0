import { z } from "zod";
import { LIMITS, type LimitName } from "../diagnostics/limits.js";
import { DIALECT_NAMES } from "../media/dialect-names.js";

const file = z.string().min(1);
const fromReference = z.literal("reference");
const text = z.union([z.string(), z.array(z.union([z.string(), z.number()]))]);
const pattern = z.string().refine((source) => {
  try {
    return Boolean(new RegExp(source));
  } catch {
    return false;
  }
}, "this is not a regular expression");
const count = z.number().int().nonnegative();

const lines = z.union([
  text,
  z.strictObject({
    lines: text.optional().describe("Without lines, file or matches, the reference's lines"),
    file: file.optional(),
    matches: z.array(pattern).optional().describe("Patterns that lines must match, in this order"),
    ignoreSpacing: z.boolean().optional(),
  }),
  z.literal(false).describe("Not compared"),
]);

const expectation = z.strictObject({
  print: lines.optional().describe("The program's own printed lines"),
  punch: lines.optional().describe("The cards that it punches"),
  returnCode: count.optional(),
  abend: z.string().optional().describe("The code with which the run must end, such as S0C7"),
  registers: z
    .record(
      z.string().regex(/^[Rr]?(\d|1[0-5])$/),
      z.union([z.number().int(), z.string().regex(/^(reference|X'[0-9A-Fa-f]{1,8}')$/)]),
    )
    .optional(),
  storage: z
    .record(z.string(), z.union([z.number(), z.string()]))
    .optional()
    .describe("By symbol: a number, text, X'…', or reference"),
  clean: z.boolean().optional().describe("The assembly has no warnings"),
  requires: z.array(z.string()).optional().describe("Operations or macros that the source must use"),
  forbids: z.array(z.string()).optional(),
  maxInstructions: count.optional(),
  files: z
    .partialRecord(
      z.enum(["expanded", "intermediate", "symbols", "object", "module", "map", "core", "console", "data"]),
      z.union([fromReference, z.strictObject({ equals: file.optional(), matches: z.array(pattern).optional() })]),
    )
    .optional()
    .describe("The job's last file of each kind. Patterns apply to what inspect shows"),
});

/** What the lab may say for all its cases, and a case for itself. */
const setting = {
  inputDd: z.string().optional().describe("The DD that input replaces"),
  dd: z
    .record(z.string().regex(/^([^=]+\.)?[^=.]+$/), file)
    .optional()
    .describe("Files or folders by [STEP.]NAME"),
  parm: z.string().optional().describe("Added to the PARM of the step that runs the program"),
  limits: z.partialRecord(z.enum(Object.keys(LIMITS) as LimitName[]), count).optional(),
  driver: file.optional().describe("A main program that calls the submission"),
  to: z.string().optional().describe("The last step to run"),
  expect: expectation.optional(),
};

const labCase = z.strictObject({
  name: z.union([z.string().min(1), z.number()]),
  points: z.number().nonnegative().default(1),
  input: file.optional(),
  hidden: z.boolean().optional(),
  ...setting,
});

export const LAB_SCHEMA = z
  .strictObject({
    version: z.literal(1).optional(),
    title: z.string().optional(),
    reference: file.optional().describe("A solution, from which the expected results come"),
    dialect: z.enum(DIALECT_NAMES).optional().describe("Of a bare source"),
    model: z.string().optional(),
    strict: z.boolean().optional(),
    catalog: z.array(file).optional().describe("Folders of data sets that every submission may read"),
    seconds: z.number().positive().max(86_400).default(20).describe("The time allowed for one submission"),
    ...setting,
    cases: z.array(labCase).min(1),
  })
  .meta({ title: "Deckflow lab" });

export type LabFile = z.output<typeof LAB_SCHEMA>;
export type CaseEntry = z.output<typeof labCase>;
export type Expectation = z.output<typeof expectation>;

export function jsonSchema(): object {
  return z.toJSONSchema(LAB_SCHEMA, { io: "input" });
}
