import { printable } from "../../diagnostics/render.js";
import { decode } from "../../media/ebcdic.js";
import { CARD_ROWS, punchesOf, punchNames } from "../../media/hollerith.js";
import type { FieldView } from "../../media/layout.js";
import type { Span } from "../model.js";
import { fieldColour } from "./record-fields.js";

// The card's real measurements, in hundredths of an inch.
const [WIDTH, HEIGHT] = [737.5, 325];
const [FIRST_COLUMN, COLUMN_PITCH, ROW_PITCH] = [25.1, 8.7, 25];
const [HOLE_WIDTH, HOLE_HEIGHT] = [5.5, 12.5];
const OUTLINE = `M16 0H${WIDTH - 8}q8 0 8 8V${HEIGHT - 8}q0 8 -8 8H8q-8 0 -8 -8V28z`;

const columnX = (column: number): number => FIRST_COLUMN + column * COLUMN_PITCH;
const rowY = (row: number): number => (row + 1) * ROW_PITCH;
const COLUMNS = Array.from({ length: 80 }, (_, column) => column);
const COLUMN_CENTRES = COLUMNS.map(columnX).join(" ");

interface Props {
  readonly bytes: Uint8Array;
  readonly fields: readonly FieldView[];
  /** The columns that the chosen statement accounts for. */
  readonly marked: readonly Span[];
  onPick(column: number): void;
}

export function PunchedCard({ bytes, fields, marked, onPick }: Props) {
  const text = decode(bytes);
  const printed = Array.from(text, (character) => (printable(character) === character ? character : " "));
  return (
    <svg class="card" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label={`Punched card: ${printed.join("")}`}>
      <path class="stock" d={OUTLINE} />
      {fields.map((field, index) => (
        <rect key={index} class={`band ${fieldColour(index)}`} {...across(field)} y={17} height={HEIGHT - 17} />
      ))}
      <Preprint />
      <text class="printed" x={COLUMN_CENTRES} y={13.5}>
        {printed.join("")}
      </text>
      {Array.from(bytes, (byte, column) => (
        <Column key={column} column={column} punches={punchesOf(byte)} onPick={onPick} />
      ))}
      {marked.map((span) => (
        <rect key={span.offset} class="marked" {...across(span)} y={1.5} height={HEIGHT - 3} rx={3} />
      ))}
    </svg>
  );
}

function across({ offset, length }: Span): { x: number; width: number } {
  return { x: columnX(offset - 0.5), width: length * COLUMN_PITCH };
}

/** What a blank card already has on it. */
function Preprint() {
  return (
    <g class="preprint">
      {CARD_ROWS.map(
        (digit, row) =>
          digit <= 9 && (
            <text key={digit} x={COLUMN_CENTRES} y={rowY(row) + 3.5}>
              {String(digit).repeat(COLUMNS.length)}
            </text>
          ),
      )}
      {COLUMNS.filter((column) => column === 0 || column % 5 === 4).map((column) => (
        <text key={column} class="column-number" x={columnX(column)} y={HEIGHT - 6}>
          {column + 1}
        </text>
      ))}
    </g>
  );
}

function Column({ column, punches, onPick }: { column: number; punches: number; onPick(column: number): void }) {
  const isPunched = (row: number): boolean => (punches & (1 << (CARD_ROWS.length - 1 - row))) !== 0;
  return (
    <g class="column" data-column={column + 1} onPointerDown={() => onPick(column)}>
      <title>{`Column ${column + 1}: ${punchNames(punches) || "blank"}`}</title>
      <rect class="reach" {...across({ offset: column, length: 1 })} height={HEIGHT} />
      {CARD_ROWS.map(
        (name, row) =>
          isPunched(row) && (
            <rect
              key={name}
              class="hole"
              data-row={name}
              x={columnX(column) - HOLE_WIDTH / 2}
              y={rowY(row) - HOLE_HEIGHT / 2}
              width={HOLE_WIDTH}
              height={HOLE_HEIGHT}
            />
          ),
      )}
    </g>
  );
}
