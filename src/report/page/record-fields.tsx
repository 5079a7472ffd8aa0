import { printable } from "../../diagnostics/render.js";
import { columnRange } from "../../inspect/words.js";
import type { FieldView } from "../../media/layout.js";
import type { ReportRecord, Span } from "../model.js";

const FIELD_COLOURS = 6;

export function fieldColour(index: number): string {
  return `colour-${index % FIELD_COLOURS}`;
}

export function covers({ offset, length }: Span, at: number): boolean {
  return at >= offset && at < offset + length;
}

export function RecordFields({ fields }: { fields: readonly FieldView[] }) {
  return (
    <dl class="fields">
      {fields.map((field, index) => (
        <div key={index} class={fieldColour(index)}>
          <dt>
            {field.name} <span>{columnRange(field)}</span>
          </dt>
          <dd>
            <code>{printable(field.value) || "\u00a0"}</code> {field.meaning && <em>{printable(field.meaning)}</em>}
          </dd>
        </div>
      ))}
    </dl>
  );
}

/** A record's bytes, each in the colour of its field. */
export function RecordBytes({ record, marked }: { record: ReportRecord; marked: readonly Span[] }) {
  return (
    <p class="bytes">
      {record.hex.match(/../g)?.map((byte, at) => {
        const field = record.fields.findLastIndex((candidate) => covers(candidate, at));
        const isMarked = marked.some((span) => covers(span, at));
        return (
          <span
            key={at}
            class={`${field < 0 ? "" : fieldColour(field)}${isMarked ? " marked" : ""}`}
            title={record.fields[field]?.name}
          >
            {byte}
          </span>
        );
      })}
    </p>
  );
}
