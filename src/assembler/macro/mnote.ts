import { callNotes, outermost, type Statement } from "../statement.js";
import { arithmetic } from "./expression.js";
import { attempt, Flaw, placeOf, weightOf } from "./faults.js";
import type { Action, Frame } from "./frame.js";
import { Model } from "./model.js";
import { operandEnd, unpaired } from "./operands.js";
import { Scanner } from "./scanner.js";
import type { Scope } from "./scope.js";

const OPERAND = /^(?:(.*?),)??'(.*)'$/;
const HIGHEST_SEVERITY = 255;

/** The operand is read after substitution, because a variable symbol may supply any part of it. */
export function mnote(source: Statement, scope: Scope): Action {
  const model = new Model(source, scope);
  model.check();
  return (frame) => {
    const statement = model.generate(frame, "MNOTE");
    const result = attempt(() => withMessage(statement, frame));
    if (result instanceof Flaw) return void frame.fault(result.fault, result.message, { hint: result.details?.hint });
    if (result.faults?.[0].severity !== undefined) frame.spend("macro-messages", 1);
    frame.assembly.emit(result);
    return undefined;
  };
}

function withMessage(statement: Statement, frame: Frame): Statement {
  const { text, operandAt } = statement;
  const match = OPERAND.exec(text.slice(operandAt, operandEnd(text, operandAt)));
  if (!match) {
    throw new Flaw("quotes-missing", "the message of an MNOTE must be in quotes", { hint: "write MNOTE 8,'message'" });
  }
  const severity = severityOf(match[1], frame);
  const subject = unpaired(match[2]);
  // The message is about the call that the programmer wrote, so that is where it points.
  const caller = outermost(statement);
  const notes = statement.call && [
    { ...placeOf({ ...statement, call: undefined }, operandAt), message: `from macro ${statement.call.macro}` },
    ...callNotes(statement).slice(0, -1),
  ];
  const place = { ...placeOf(caller, caller.operationAt), width: caller.operation.length, notes };
  const diagnostic = { severity: weightOf(severity), code: "MNOTE", message: subject.trim(), ...place };
  return { ...statement, kind: "mnote", faults: [{ name: "mnote", subject, severity, at: operandAt, diagnostic }] };
}

function severityOf(written: string | undefined, frame: Frame): number | undefined {
  if (written === undefined) return frame.assembly.rules.plainMnoteSeverity;
  if (written === "*") return undefined;
  if (written === "") return 1;
  const scanner = new Scanner(frame.scope, written, 0);
  const severity = arithmetic(scanner)(frame);
  scanner.expectEnd();
  if (severity >= 0 && severity <= HIGHEST_SEVERITY) return severity;
  throw new Flaw("syntax", `the severity of an MNOTE is from 0 to ${HIGHEST_SEVERITY}, not ${severity}`);
}
