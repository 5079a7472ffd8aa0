import type { Deck } from "../../../media/deck.js";
import { Flaw, placeOf, withFault } from "../../macro/faults.js";
import type { Statement } from "../../statement.js";
import type { Translation } from "./translation.js";

const OPERATION_OFFSET = 9;
const READ_AS_MEANT = "--strict rejects such cards as the real system does";

/** Cards that the real assembler rejects only for how they were typed. They are read as meant, unless the run is strict. */
export class Typing {
  private readonly warned = new Set<string>();
  /** By line and file, the column of each card's first tab. */
  private readonly tabs = new Map<string, number>();

  constructor(private readonly translation: Translation) {}

  noteTabs({ file, firstLine, remarks }: Deck): void {
    for (const { code, card, column } of remarks)
      if (code === "tab") this.tabs.set(`${firstLine + card} ${file}`, column);
  }

  /** Gives nothing for a card that is to be skipped. */
  screen(statement: Statement): Statement | undefined {
    const { kind, label, operation, operationAt, operandAt, text, line, file } = statement;
    const { strict } = this.translation.host;
    if (kind === "blank") {
      if (strict) return this.rejected(statement, "a blank card is not a statement", "put * in column 1");
      this.warnOnce(statement, 0, "blank-card", "blank cards are skipped here, but the real system rejects each");
      return undefined;
    }
    if (kind !== "assemble" || statement.faults) return statement;
    if (strict && (this.tabs.get(`${line} ${file}`) ?? Infinity) <= operandAt) {
      return this.rejected(statement, "a tab does not separate the fields of a card", "type blanks");
    }
    const isLowerLabel = /[a-z]/.test(label);
    if (!isLowerLabel && text.startsWith(operation, operationAt)) return statement;
    if (!strict) this.lowerCase(statement, isLowerLabel ? 0 : operationAt);
    else if (!text.startsWith(operation, operationAt))
      return this.rejected(statement, "the operation must be in upper case");
    else return withFault(statement, "invalid-symbol", "a name must be in upper case", { at: 0 });
    return statement;
  }

  lowerCaseOperand(at: number): void {
    if (this.translation.host.strict)
      throw new Flaw("illegal-character", "names and types must be in upper case", { at });
    this.lowerCase(this.translation.statement, at);
  }

  private lowerCase(statement: Statement, at: number): void {
    this.warnOnce(
      statement,
      at,
      "lower-case",
      "lower-case names and operations are read as upper case here, but the real system rejects them",
    );
  }

  private rejected(statement: Statement, message: string, hint?: string): Statement {
    const at = statement.kind === "blank" ? OPERATION_OFFSET : statement.operationAt;
    return withFault({ ...statement, kind: "assemble" }, "unknown-operation", message, { at, hint });
  }

  private warnOnce(statement: Statement, at: number, code: string, message: string): void {
    if (this.warned.has(code)) return;
    this.warned.add(code);
    this.translation.host.report({
      ...placeOf(statement, at),
      severity: "warning",
      code,
      message,
      hint: READ_AS_MEANT,
    });
  }
}
