import type { Statement } from "../statement.js";
import { collectDefinition } from "./definition.js";
import { upperCase } from "./fields.js";
import { isSymbol } from "./operands.js";
import type { SourceHost, SymbolAttributes } from "./rules.js";
import type { SourceQueue } from "./source-queue.js";

const MACRO_CALL: SymbolAttributes = { type: "M", length: 1 };

/** Finds the attributes of symbols that open code defines further on. Nothing is expanded or branched to on the way. */
export class LookAhead {
  private readonly definitions = new Map<string, Statement>();
  private ended = false;

  constructor(
    private readonly queue: SourceQueue,
    private readonly host: SourceHost,
  ) {}

  attributes(name: string): SymbolAttributes | undefined {
    const defined = this.host.symbol(name);
    if (defined) return defined;
    while (!this.ended && !this.definitions.has(name)) this.scan();
    const statement = this.definitions.get(name);
    if (!statement) return undefined;
    return this.host.isOperation(statement.operation) ? this.host.foresee(statement) : MACRO_CALL;
  }

  private scan(): void {
    const statement = this.queue.ahead();
    if (!statement || statement.operation === "END") this.ended = true;
    else if (statement.operation === "MACRO") collectDefinition(statement, () => this.queue.ahead());
    else if (isSymbol(statement.label)) {
      const name = upperCase(statement.label);
      if (!this.definitions.has(name)) this.definitions.set(name, statement);
    }
  }
}
