import type { ComponentChildren } from "preact";
import type { Position } from "../../diagnostics/diagnostic.js";
import { printable } from "../../diagnostics/render.js";
import type { ReportMessage } from "../model.js";
import { atStatement, useReading } from "./selection.js";

export function Messages() {
  const { report } = useReading();
  return (
    <section class="pane messages" aria-label="Messages">
      {report.messages.map((message, key) => (
        <Message key={key} message={message}>
          <p class="position">
            {positionOf(message)} {message.statement !== undefined && <FollowButton statement={message.statement} />}
          </p>
          {message.card !== undefined && <MarkedCard {...message} card={message.card} />}
        </Message>
      ))}
    </section>
  );
}

/** `children` say where it arose, for a place on the page that does not already show that. */
export function Message({ message, children }: { message: ReportMessage; children?: ComponentChildren }) {
  const { severity, code, hint, notes = [] } = message;
  return (
    <article class={`message ${severity}`}>
      <p>
        <b>{code}</b> {printable(message.message)}
      </p>
      {children}
      {notes.map((note, key) => (
        <p key={key} class="note">
          {printable(note.message)} <span class="position">{positionOf(note)}</span>
        </p>
      ))}
      {hint && <p class="advice">{printable(hint)}</p>}
    </article>
  );
}

export function FollowButton({ statement }: { statement: number }) {
  const { report, select } = useReading();
  return (
    <button type="button" class="link" onClick={() => select(atStatement(report, statement))}>
      Follow the statement
    </button>
  );
}

function MarkedCard({ card, column, width = 1 }: { card: string; column: number; width?: number }) {
  const text = printable(card);
  const [start, end] = column > 0 ? [column - 1, column - 1 + width] : [0, 0];
  return (
    <pre>
      {text.slice(0, start)}
      <mark>{text.slice(start, end)}</mark>
      {text.slice(end)}
    </pre>
  );
}

function positionOf({ file, line }: Partial<Position>): string {
  return printable([file, line].filter(Boolean).join(":"));
}
