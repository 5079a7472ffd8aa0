import { hex, hexBytes, latin1, readNumber, split } from "../../../media/bytes.js";
import { CARD_WIDTH } from "../../../media/deck.js";
import { decode, encode } from "../../../media/ebcdic.js";
import { rldItems } from "../../../media/loader-cards.js";
import type { Dialect, Fault, Listing, ListingContext } from "../../full/dialect.js";
import type { Assembled, Assembly } from "../../full/second/assembly.js";
import type { TextRecord } from "../../full/text/reader.js";
import type { FaultName, Statement } from "../../statement.js";
import { fiveDigits } from "../dictionaries.js";
import { Pages } from "../pages.js";
import { Analyzer } from "./analyzer.js";
import { fieldNumber, POSSIBLE_ERROR } from "./messages.js";
import { balStatement } from "./read.js";
import { balEsdCards } from "./second-pass.js";

export interface BalOptions {
  readonly lists: boolean;
  readonly analyzes: boolean;
}

const LINES_ON_A_PAGE = 56;
const BYTES_ON_A_LINE = 16;
const OPERAND_COLUMNS = 50;
const HEADINGS = {
  control: "ASSEMBLY CONTROL CARDS",
  esd: "NAME      TYPE     ESD-ID  LOCATION  LENGTH  CARD IDENT",
  program: `F  LOC    OP RR B-DIS B-DIS  ADDR1  ADDR2  LINE  SYMBOL   OP    ${"OPERAND-COMMENTS".padEnd(OPERAND_COLUMNS)} IDENT`,
  rld: "LOCATION  ID-LOC  ID-DEF  LENGTH  SIGN  CARD IDENT",
  references: "FLAG   DEFINED  SYMBOL    QUAL REFERENCES",
  undefined: "                SYMBOL    QUAL REFERENCES",
};
const ESD_NAMES: Readonly<Record<string, string>> = { SD: "PROGRAM", CM: "COMMON", ER: "EXTRN", LD: "ENTRY" };
const LEGEND = [
  "LEGEND FOR FLAG FIELD - F     MEANING OF FLAG",
  "A  SEQUENCE NO. OF STATEMENT IS EQUAL TO OR SMALLER THAN PREVIOUS AND ISEQ WAS REQUESTED.",
  "B  STATEMENT TRUNCATED ON LISTING BECAUSE THE ENTIRE OPERAND-COMMENT FIELD COULD NOT FIT ON A LINE.",
  "C  BOTH A SEQUENCE NO. ERROR AND STATEMENT TRUNCATION OCCURRED ON THE LINE.",
  "D  A DATA CONSTANT WAS GENERATED AS RESULT OF A LITERAL SPECIFICATION.",
  "F  BOTH STATEMENT TRUNCATION AND GENERATED DC FOR LITERAL HAVE OCCURRED.",
  "M  ANALYZER HAS FOUND SYMBOL TO BE MULTI-DEFINED",
  "S  ANALYZER HAS FOUND A SYSTEM SYMBOL WHICH WAS RE-DEFINED IN THE PROGRAM",
  "R  ANALYZER HAS FOUND A SYSTEM SYMBOL WHICH IS MULTI-REDEFINED",
];
const LOCATED = ["instruction", "constant", "storage", "literal", "section", "cnop", "ccw", "pool", "origin", "end"];
const SPEM_BITS: Partial<Record<FaultName, number>> = { "own-privileged": 1, "own-void": 2 };

/** The listing of appendices F and G. */
export class BalListing implements Listing {
  readonly crossReferences = true;
  readonly analyzer = new Analyzer();
  /** What goes in columns 73 to 76 of the object deck. */
  deckName = "";
  private readonly pages: Pages;
  private readonly state = {
    title: "",
    part: "",
    heading: HEADINGS.control,
    begin: 0,
    isOn: true,
    data: true,
    literals: true,
  };
  private readonly counts = { possible: 0, serious: 0 };
  private relocations: string[] = [];
  private suppressed = 0;
  private isDoubled = false;
  private hasFlags = false;
  /** The last card's sequence field, while ISEQ is in force. */
  private sequence: string | undefined;
  /** ICTL, TITLE and comments before START are not numbered. */
  private unnumbered: number | undefined;

  constructor(
    private readonly context: ListingContext,
    private readonly options: BalOptions,
    private readonly messageOf: Dialect["message"],
  ) {
    const [year, month, day] = context.date.toISOString().split(/\D/);
    this.pages = new Pages(LINES_ON_A_PAGE, (out, page) => {
      const { title, part, heading } = this.state;
      const stamp = `VERSION ${context.version}  DATE ${month}/${day}/${year.slice(2)}  PAGE ${String(page).padStart(2, "0")}`;
      out.text(2, title).text(60, part).text(84, stamp).print("1");
      out.text(2, heading).print("0");
      out.print();
    });
  }

  statement(assembled: Assembled): number {
    const { record, words, faults } = assembled;
    const { state, pages } = this;
    const [card = ""] = record.cards();
    const statement = balStatement(card, "", 0, record.type === "literal" || record.depth > 0 ? 0 : state.begin);
    const wasOn = state.isOn;
    const isOutOfSequence = record.type !== "literal" && record.depth === 0 && this.checkSequence(card);
    if (words) this.obey(record.type === "title" ? ["TITLE", ...words] : words);
    const isControl = record.type === "title" || record.type === "comment" || words?.[0] === "ICTL";
    if (this.unnumbered === undefined && !isControl) this.beginProgram(record.number - 1);
    const messages = faults.flatMap((fault) => this.message(fault, card) ?? []);
    const isVisible = wasOn && record.depth === 0 && (record.type !== "literal" || state.literals);
    const number = record.number - (this.unnumbered ?? record.number);
    if (isVisible && number > 0 && statement.kind === "assemble") this.analyzer.add(number, statement);
    if (messages.length === 0 && !(isVisible && this.options.lists)) return -1;
    if (messages.length === 0 && (record.type === "eject" || record.type === "space")) {
      if (record.type === "eject") pages.eject();
      else if ((assembled.value ?? 0) <= LINES_ON_A_PAGE) pages.space(assembled.value ?? 1);
      return -1;
    }
    const isPadded = record.padding > 0 && record.type !== "storage";
    if (isPadded) this.print(`  ${hex(assembled.location - record.padding, 6)}  ${"00".repeat(record.padding)}`);
    const early = isPadded ? messages.filter((text) => text.includes("HALF WORD")) : [];
    for (const text of early) this.print(text);
    const first = pages.next();
    for (const line of this.lines(assembled, statement, number, isOutOfSequence)) this.print(line);
    for (const text of messages.filter((each) => !early.includes(each))) this.print(text);
    if (record.type === "title" && this.unnumbered !== undefined) pages.eject();
    return first;
  }

  finish({ table }: Assembly): Uint8Array {
    const { options, analyzer, counts, pages } = this;
    if (options.lists && this.relocations.length > 0)
      this.section("RELOCATION DICTIONARY", HEADINGS.rld, this.relocations);
    if (options.analyzes) this.section("SYMBOLIC REFERENCES", HEADINGS.references, analyzer.definedLines());
    const unknown = options.analyzes ? analyzer.undefinedLines(table) : [];
    if (unknown.length > 0) this.section("UNDEFINED SYMBOLS", HEADINGS.undefined, unknown);
    const verdict =
      counts.serious > 0
        ? ["PROGRAM CANNOT BE EXECUTED", "ASSEMBLY COMPLETED. - UNSUCCESSFUL", "LOADING WILL BE SUPPRESSED."]
        : ["ASSEMBLY COMPLETED. - SUCCESSFUL"];
    const hasFlags = this.hasFlags || [...analyzer.flags].some((flag) => flag !== " ");
    const summary = [
      `${fiveDigits(counts.possible)} POSSIBLE ERRORS - ${fiveDigits(counts.serious)} SERIOUS ERRORS`,
      ...verdict,
    ];
    this.section("", "", [...(hasFlags ? [...LEGEND, ""] : []), ...summary]);
    return pages.out.contents();
  }

  /** The dictionary is listed in the order of its statements' `addresses`, each item with the card that it is on. */
  noteDeck(deck: Uint8Array, addresses: readonly number[]): void {
    const rows = split(deck, CARD_WIDTH).flatMap((card) =>
      decode(card, 1, 4) !== "RLD"
        ? []
        : rldItems(card).map(({ address, position, relocation, length, subtract }) =>
            [
              hex(address, 6).padEnd(12),
              hex(position, 2).padEnd(8),
              hex(relocation, 2).padEnd(8),
              `${length}`.padEnd(7),
              (subtract ? "-" : "+").padEnd(5),
              decode(card, 72),
            ].join(""),
          ),
    );
    const order = new Map(addresses.map((address, index) => [hex(address, 6), index]));
    this.relocations = rows.sort((a, b) => (order.get(a.slice(0, 6)) ?? 0) - (order.get(b.slice(0, 6)) ?? 0));
  }

  cardIdent(index: number): string {
    return this.deckName.padEnd(4) + String((index + 1) % 10_000).padStart(4, "0");
  }

  private obey([name, operand, deckName]: readonly string[]): void {
    const { state } = this;
    if (name === "TITLE") state.title = operand;
    if (name === "TITLE" && this.unnumbered === undefined) this.deckName ||= deckName;
    else if (name === "ICTL" && this.unnumbered === undefined) state.begin = Math.min(Math.max(+operand, 1), 66) - 1;
    else if (name === "QUAL") this.analyzer.qualifier.current = operand;
    else if (name === "LIST" || name === "NLIST") state.isOn = name === "LIST";
    else if (name === "PRINT")
      Object.assign(state, { data: !operand.includes("NODATA"), literals: !operand.includes("NOLIT") });
    else if (name === "SPEM" || name === "RPEM") this.suppressed = name === "RPEM" ? 0 : Number(operand || 7);
    else if (name === "ISEQ" || name === "SSEQ") this.sequence = name === "ISEQ" ? "" : undefined;
    else if (name === "DOUBL") this.isDoubled = true;
  }

  private checkSequence(card: string): boolean {
    const [before, own] = [this.sequence, latin1(encode(card.slice(72, 80), 8))];
    if (before !== undefined) this.sequence = own;
    return before !== undefined && own <= before;
  }

  private beginProgram(unnumbered: number): void {
    this.unnumbered = unnumbered;
    const rows = balEsdCards(this.context.table).flatMap((items, card) =>
      items.map(({ name, type, esdId, address, length }) =>
        [
          name.padEnd(10),
          ESD_NAMES[type].padEnd(11),
          hex(esdId, 2).padEnd(7),
          hex(address, 6).padEnd(9),
          (type === "SD" || type === "CM" ? hex(length, 6) : "").padEnd(8),
          this.cardIdent(card),
        ].join(""),
      ),
    );
    if (this.options.lists) this.section("", HEADINGS.esd, rows);
    this.section("", HEADINGS.program, []);
  }

  private message(fault: Fault, card: string): string | undefined {
    const message = this.messageOf(fault);
    if (!message) return undefined;
    const isPossible = message.severity === POSSIBLE_ERROR;
    this.counts[isPossible ? "possible" : "serious"]++;
    if (isPossible && this.suppressed & (SPEM_BITS[fault.name] ?? 4)) return undefined;
    return `${" ".repeat(10)}*****${message.text.replace("#", String(fieldNumber(card, fault.at)))}`;
  }

  private *lines(
    assembled: Assembled,
    statement: Statement,
    number: number,
    isOutOfSequence: boolean,
  ): Generator<string> {
    const { record, code, location, value } = assembled;
    const { label, text, operationAt, operandAt, kind, cards } = statement;
    const isLiteral = record.type === "literal";
    const operand = (isLiteral ? cards[0].trim().slice(1) : text.slice(operandAt)).trimEnd();
    const fields = isLiteral ? ["", "DC"] : [label, text.slice(operationAt, operandAt).trim()];
    const source =
      kind === "comment"
        ? text.trim()
        : `${fields[0].padEnd(8)} ${fields[1].padEnd(5)} ${operand.slice(0, OPERAND_COLUMNS)}`;
    const isCut = kind !== "comment" && operand.length > OPERAND_COLUMNS;
    const flag = isLiteral ? "DF"[+isCut] : " ABC"[+isOutOfSequence + 2 * +isCut];
    this.hasFlags ||= flag !== " ";
    const place = LOCATED.includes(record.type) && !(record.type === "origin" && record.isRejected) ? location : value;
    const pieces = assembled.instruction || record.type === "cnop" ? [] : dataLines(code, record);
    const object =
      pieces.length > 0
        ? hexBytes(pieces[0])
        : record.type === "end" && value !== undefined
          ? hex(value, 6).padStart(25)
          : instructionFields(assembled);
    const line = number > 0 ? String(number).padStart(5, "0") : "";
    yield `${flag} ${(place === undefined ? "" : hex(place, 6)).padEnd(8)}${object.padEnd(33)}${line.padEnd(6)}${source.padEnd(66)}${isLiteral ? "" : cards[0].slice(72, 80)}`;
    for (const piece of this.state.data ? pieces.slice(1) : [])
      yield `  ${hex(location + piece.byteOffset - code.byteOffset, 6)}  ${hexBytes(piece)}`;
  }

  private section(part: string, heading: string, lines: readonly string[]): void {
    Object.assign(this.state, { part, heading });
    this.pages.eject();
    for (const line of lines) this.print(line);
  }

  private print(line: string): void {
    this.pages.print(line);
    if (this.isDoubled) this.pages.space(1);
  }
}

/** Each copy of a duplicated constant begins a line. */
function dataLines(code: Uint8Array, record: TextRecord): Uint8Array[] {
  if (code.length === 0) return [];
  const reader = record.operands();
  const copies = record.type === "ccw" || record.isRejected ? 1 : readNumber(reader.bytes, reader.at + 2, 4);
  const each = copies > 0 && code.length % copies === 0 ? code.length / copies : code.length;
  return split(code, each).flatMap((copy) => split(copy, BYTES_ON_A_LINE));
}

function instructionFields({ code, instruction, firstAddress, secondAddress }: Assembled): string {
  const digits = hexBytes(code);
  const operands = [4, 8]
    .filter((at) => at < digits.length)
    .map((at) => `${digits[at]} ${digits.slice(at + 1, at + 4)}`);
  const addresses = instruction
    ? [firstAddress, secondAddress].map((address, at) =>
        (at < operands.length && address ? hex(address, 6) : "").padEnd(6),
      )
    : [];
  return `${`${digits.slice(0, 2)} ${digits.slice(2, 4)} ${operands.join(" ")}`.padEnd(19)}${addresses.join(" ")}`;
}
