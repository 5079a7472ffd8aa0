import type { Diagnostic, Note } from "../../diagnostics/diagnostic.js";
import type { PlacedStatement, SourceMap } from "../../diagnostics/source-map.js";
import { hex } from "../../media/bytes.js";
import type { Ending, Execution } from "../execution.js";
import { badAddress, leftTheProgram, noOperation, specification } from "./addresses.js";
import { dataException, decimalDivide, fixedDivide } from "./data.js";
import { type Account, noteAt, Scene } from "./scene.js";

const overflowed = (what: string) => (scene: Scene) => ({ message: `the result of ${scene.mnemonic} ${what}` });

const PROGRAM_CHECKS: Readonly<Record<string, (scene: Scene) => Account>> = {
  S0C1: noOperation,
  S0C2: ({ mnemonic }) =>
    mnemonic === "SVC"
      ? {
          message: "this supervisor serves no SVC, so system macros cannot work under it",
          hint: "use the X instructions, or run with --dialect os",
        }
      : { message: `${mnemonic} is privileged, and the program runs in the problem state` },
  S0C3: () => ({ message: "the subject of this EX is itself an EX" }),
  S0C4: badAddress,
  S0C5: badAddress,
  S0C6: specification,
  S0C7: dataException,
  S0C8: overflowed("does not fit in a register, and the program mask asks for an interruption"),
  S0C9: fixedDivide,
  S0CA: (scene) => ({
    message: `the result of ${scene.mnemonic} has more digits than fit in ${scene.operands[0] ? scene.name(scene.operands[0]) : "its field"}`,
    hint: "make the field longer",
  }),
  S0CB: decimalDivide,
  S0CC: overflowed("is too large for floating point"),
  S0CD: overflowed("is too small for floating point, and the program mask asks for an interruption"),
  S0CE: overflowed("has no significant digits, and the program mask asks for an interruption"),
  S0CF: ({ mnemonic }) => ({ message: `${mnemonic} divides by zero` }),
};
const OF_DATA = ["S0C7", "S0C9", "S0CB"];

/** The abend at its source line, with its cause in plain words. */
export function explainAbend({ cpu }: Execution, ending: Ending, source: SourceMap): Diagnostic {
  const scene = new Scene(cpu, ending.address, source);
  const code = ending.abend ?? "";
  const { message, hint, notes = [], blames } = accountOf(scene, ending);
  const placed = blames ?? scene.statement;
  const input = ending.input && OF_DATA.includes(code) ? [ending.input] : [];
  const place = placed
    ? placeOf(placed)
    : { file: "", line: 0, column: 0, notes: [{ message: `the instruction is at ${hex(ending.address, 6)}` }] };
  return { ...place, severity: "error", code, message, hint, notes: [...place.notes, ...notes, ...input] };
}

function accountOf(scene: Scene, { abend = "", kind, reason, hint }: Ending): Account {
  if (reason !== undefined) return { message: reason, hint, notes: kind === "runaway" ? loopNotes(scene) : [] };
  if (kind === "wild-branch") return leftTheProgram(scene);
  return PROGRAM_CHECKS[abend]?.(scene) ?? { message: "the program ended abnormally", hint };
}

/** The branch that went furthest back among the last few is the one that closes the loop. */
function loopNotes({ cpu, source }: Scene): Note[] {
  const latest = Math.max(...(cpu.history?.branches() ?? []).map(({ address }) => address));
  const placed = source.statementAt(latest);
  return placed ? [noteAt(placed, "the loop goes round by this branch: check the test that should end it")] : [];
}

/** A generated statement is shown as its macro call. */
function placeOf({
  statement,
  assembly,
}: PlacedStatement): Pick<Diagnostic, "file" | "line" | "column" | "card" | "width"> & { notes: Note[] } {
  let written = statement;
  while (written.generatedBy && assembly.statements[written.generatedBy.call])
    written = assembly.statements[written.generatedBy.call];
  const { file, line, card } = written;
  const [, before = "", fields = ""] = /^(\S* +)(\S+ *\S*)/.exec(card.slice(0, 71)) ?? [];
  const notes = statement.generatedBy
    ? [{ message: `in macro ${statement.generatedBy.macro}, at: ${statement.card.slice(0, 71).trim()}` }]
    : [];
  return { file, line, card, column: fields ? before.length + 1 : 0, width: fields.trimEnd().length, notes };
}
