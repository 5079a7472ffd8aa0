import type { Deck } from "../../../media/deck.js";
import { Flaw } from "../../macro/faults.js";
import { plainOperand } from "../../macro/fields.js";
import type { Statement } from "../../statement.js";

/** The library in which compools are looked for, after SYSLIB. */
export const COMPOOLS = "COMPOOL";

/** A compool is a deck of BAL declarations, in which a card `name SEG` begins each segment. */
function segmentsOf({ file, firstLine, cards }: Deck): Map<string, Deck> {
  const starts = cards.flatMap((card, at) => (/^\S+ +SEG( |$)/.test(card) ? [at] : []));
  return new Map(
    starts.map((at, index) => [
      cards[at].split(" ")[0],
      { file, firstLine: firstLine + at + 1, cards: cards.slice(at + 1, starts[index + 1]), remarks: [] },
    ]),
  );
}

const balCard = (name: string, operation: string, operand = ""): string =>
  `${name.padEnd(8)} ${operation.padEnd(5)} ${operand}`.trimEnd();

/** Segments that are to appear here. */
export interface Inclusion {
  readonly segments: readonly string[];
  readonly isListed: boolean;
}

/** Follows START's POOL option and the PSEG statements. */
export class CompoolUse {
  segments = new Map<string, Deck>();
  readonly included: string[] = [];
  /** The segment that is a control section here, and not a dummy one. */
  overlaid: string | undefined;
  assembles: "no" | "unlisted" | "listed" = "no";
  private program = "";
  private hasPool = false;
  private hasChosen = false;
  private readonly wanted = new Set<string>();

  constructor(private readonly find: (name: string) => Deck | undefined) {}

  /** Gives what is to appear after this statement, or before it if it is END. It may throw a Flaw. */
  note(statement: Statement): Inclusion | undefined {
    const { operation, label, operandAt: at } = statement;
    const operand = plainOperand(statement);
    if (operation === "START") this.open(label, /POOL'([^']*)/.exec(operand)?.[1], at);
    else if (label === ".OVLY") this.overlaid = this.program.slice(2);
    else if (operation === "END") return this.take(!this.hasChosen, false);
    else if (operation === "PSEG") return this.choose(operand.split(","), at);
    return undefined;
  }

  private open(program: string, pool: string | undefined, at: number): void {
    this.program = program;
    if (pool === undefined) return;
    const deck = this.find(pool);
    const hint = `put it in the folder ${COMPOOLS} beside the deck, or in SYSLIB`;
    if (!deck) throw new Flaw("own-compool", `there is no compool ${pool}`, { at, subject: pool, hint });
    this.hasPool = true;
    this.segments = segmentsOf(deck);
  }

  private choose(operands: string[], at: number): Inclusion | undefined {
    const [first] = operands;
    const name = first.startsWith(".") ? "" : first;
    const options = operands
      .slice(name ? 1 : 0)
      .map((option) => option.replace(/^\./, ""))
      .filter(Boolean);
    if (!this.hasPool) throw new Flaw("own-compool", "PSEG needs the POOL option on START", { at, subject: name });
    if (options.includes("PUNC")) this.assembles = options.includes("LIST") ? "listed" : "unlisted";
    if (name && !this.segments.has(name))
      throw new Flaw("own-compool", `the compool has no segment ${name}`, { at, subject: name });
    if (this.wanted.has(name))
      throw new Flaw("own-not-used", `${name} has been asked for before`, { at, subject: name });
    if (name) this.wanted.add(name);
    const isAll = options.includes("ALL") || (!name && options.length === 0);
    this.hasChosen ||= name !== "" || isAll;
    return isAll || options.includes("USE") ? this.take(isAll, options.includes("LIST")) : undefined;
  }

  private take(all: boolean, isListed: boolean): Inclusion {
    const segments = [...this.segments.keys()].filter(
      (name) => (all || this.wanted.has(name)) && !this.included.includes(name),
    );
    this.included.push(...segments);
    return { segments, isListed };
  }
}

/** The cards that go before a segment's own, and after them. */
export function framing(name: string, form: "dummy" | "overlay" | "program"): [string[], string[]] {
  const origin = balCard(`ZU${name}`, "DS", "0F");
  if (form === "overlay") return [[balCard(`Z$${name}`, "CSECT"), origin], []];
  if (form === "program") return [[balCard(`ZX${name}`, "START", "0"), origin], [balCard("", "END")]];
  return [[balCard("", "EXTRN", `ZX${name}`), balCard(`ZX${name}`, "DSECT"), origin], [balCard(".PREV", "CSECT")]];
}
