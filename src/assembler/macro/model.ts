import type { Statement } from "../statement.js";
import { punchText } from "./expanded-deck.js";
import { upperCase } from "./fields.js";
import type { Evaluator, Frame } from "./frame.js";
import { operandEnd, splitOperands, throughOperand } from "./operands.js";
import { Scanner } from "./scanner.js";
import type { Scope } from "./scope.js";
import { hasVariable, substitution } from "./substitution.js";

/** An operand of a call. The commas and the equals sign that count are those written, not those substituted. */
export interface CallOperand {
  /** What stands before the equals sign, if this may be a keyword operand. */
  readonly keyword?: string;
  readonly value: string;
}

interface OperandModel {
  readonly keyword?: Evaluator<string>;
  readonly value: Evaluator<string>;
  readonly at: number;
}

const KEYWORD = /^(?:[\w$#@&.]|\([^()=']*\))+(?==)/;

/**
 * A statement to generate, compiled once. Only when it runs is it known whether it calls a macro, and a call's
 * operands are read by other rules, so each reading is compiled when it is first needed.
 */
export class Model {
  readonly label: Evaluator<string>;
  readonly operation: Evaluator<string>;
  private operand: Evaluator<string> | undefined;
  private operands: readonly OperandModel[] | undefined;
  private readonly operandEnd: number;
  private readonly remarks: string;
  private readonly remarksAt: number;
  /** What it generates, if that never varies. */
  private fixed: Statement | undefined;
  private readonly varies: boolean;

  constructor(
    readonly source: Statement,
    private readonly scope: Scope,
  ) {
    const { text, label, operation, operationAt, operandAt } = source;
    const labelAt = text.indexOf(label);
    this.label = label[0] === "." ? () => "" : trimmed(label, this.field(labelAt, labelAt + label.length));
    const written = trimmed(operation, this.field(operationAt, operationAt + operation.length));
    this.operation = hasVariable(operation) ? (frame) => upperCase(written(frame)) : () => operation;
    this.operandEnd = operandEnd(text, operandAt);
    this.remarks = text.slice(this.operandEnd).trim();
    this.remarksAt = text.indexOf(this.remarks, this.operandEnd);
    this.varies = hasVariable(text.slice(0, this.operandEnd));
  }

  /** Throws the flaw of the operand field, if it has one. */
  check(): Evaluator<string> {
    this.operand ??= this.field(this.source.operandAt, this.operandEnd);
    return this.operand;
  }

  generate(frame: Frame, operation: string): Statement {
    if (this.fixed) return counted({ ...this.fixed, call: frame.call }, frame);
    const statement = this.layOut(frame, "assemble", this.label(frame), operation, this.check()(frame), this.remarks);
    if (!this.varies) this.fixed = statement;
    return counted(statement, frame);
  }

  callOperands(frame: Frame): CallOperand[] {
    this.operands ??= this.compileOperands();
    return this.operands.map(({ keyword, value, at }) => ({
      keyword: keyword?.(frame),
      value: frame.limited(value(frame), at),
    }));
  }

  generateCall(frame: Frame, label: string, operation: string, operands: readonly CallOperand[]): Statement {
    const operand = operands.map(operandText).join(",");
    const remarks = this.source.cards.length === 1 ? this.remarks : "";
    return counted(this.layOut(frame, "call", label, operation, operand, remarks), frame);
  }

  private compileOperands(): OperandModel[] {
    const joined = throughOperand(this.source, this.scope.columns);
    return splitOperands(joined, this.source.operandAt).map(({ text, at }) => {
      const length = KEYWORD.exec(text)?.[0].length;
      if (!length) return { at, value: this.field(at, at + text.length, joined) };
      const keyword = this.field(at, at + length, joined);
      return { at, keyword, value: this.field(at + length + 1, at + text.length, joined) };
    });
  }

  private field(from: number, to: number, text = this.source.text): Evaluator<string> {
    const written = text.slice(from, to);
    if (!hasVariable(written)) return () => written;
    return substitution(new Scanner(this.scope, text.slice(0, to), from), "field");
  }

  /** Each field keeps the model's column, unless the field before it has grown into that. */
  private layOut(
    frame: Frame,
    kind: Statement["kind"],
    label: string,
    operation: string,
    operand: string,
    remarks: string,
  ): Statement {
    const { source } = this;
    const operationAt = Math.max(source.operationAt, label.length + 1);
    const operandAt = Math.max(source.operandAt, operationAt + operation.length + 1);
    const fields = (label.padEnd(operationAt) + operation).padEnd(operandAt) + operand.trimStart();
    const whole = remarks === "" ? fields : `${fields} `.padEnd(this.remarksAt) + remarks;
    const cards = punchText(whole, fields.length);
    if (operation === "REPRO") cards.push(source.cards[source.cards.length - 1]);
    // With no operand before them, remarks would be taken for one.
    const text = fields.length === operandAt ? fields : whole;
    const { file, line } = source;
    const { call } = frame;
    return { kind, cards, text, label, operation, operationAt, operandAt, file, line, call, faults: undefined };
  }
}

export function operandText({ keyword, value }: CallOperand): string {
  return keyword === undefined ? value : `${keyword}=${value}`;
}

export function counted(statement: Statement, frame: Frame): Statement {
  frame.spend("generated-statements", statement.cards.length);
  return statement;
}

function trimmed(written: string, field: Evaluator<string>): Evaluator<string> {
  return hasVariable(written) ? (frame) => field(frame).trim() : field;
}
