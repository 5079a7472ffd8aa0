import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Appearance, Report, ReportRecord } from "../model.js";
import { findAfter, indexesBetween, itemAt } from "./unpack.js";

export type View = "files" | "run" | "messages" | "log";

/** What the reader is looking at. */
export interface Selection {
  readonly view: View;
  readonly file: number;
  readonly record: number;
  readonly statement?: number;
}

export interface Reading {
  readonly report: Report;
  readonly selection: Selection;
  select(selection: Selection): void;
}

export const ReadingContext = createContext<Reading | undefined>(undefined);

export function useReading(): Reading {
  const reading = useContext(ReadingContext);
  if (!reading) throw new Error("there is no report to read");
  return reading;
}

/** A macro call stands for this many of the statements that it generated. */
const MOST_GENERATED_FOLLOWED = 200;

/** An abend opens on the run; an error, on its card; anything else, on the first statement that made code. */
export function firstSelection(report: Report): Selection {
  const faulty = report.messages.find(({ severity, statement }) => severity === "error" && statement !== undefined);
  const statement =
    faulty?.statement ??
    findAfter(report.statements, -1, ({ appearances }) => appearances.some(({ stage }) => stage === "txt"));
  const selection = statement === undefined ? atRecord(report, 0, 0) : atStatement(report, statement);
  if (report.runs.some(({ abend }) => abend)) return { ...selection, view: "run" };
  const isUnexplained = !faulty && report.messages.some(({ severity }) => severity === "error");
  return report.files.length === 0 || isUnexplained ? { ...selection, view: "messages" } : selection;
}

/** A record, with the statement that it leads back to: `preferred`, if that is one of them. */
export function atRecord(report: Report, file: number, record: number, preferred?: number): Selection {
  const links = recordAt(report, file, record)?.links ?? [];
  const link = links.find(({ statement }) => statement === preferred) ?? links.at(0);
  return { view: "files", file, record, statement: link?.statement };
}

/** A statement, at the earliest file that holds it. */
export function atStatement(report: Report, statement: number): Selection {
  const { file, record } = itemAt(report.statements, statement).appearances.at(0) ?? { file: 0, record: 0 };
  return { view: "files", file, record, statement };
}

/** Another file, opened where it holds the statement that is being followed. */
export function atFile(report: Report, file: number, statement: number | undefined): Selection {
  const appearance = trailOf(report, statement).find((found) => found.file === file);
  return appearance ? { view: "files", file, record: appearance.record, statement } : atRecord(report, file, 0);
}

export function recordAt({ files }: Report, file: number, record: number): ReportRecord | undefined {
  const records = files.at(file)?.records;
  return records && record < records.length ? itemAt(records, record) : undefined;
}

/** Everywhere that a statement, or what it generated, appears. Neighbouring bytes of a record count as one place. */
export function trailOf({ statements }: Report, statement: number | undefined): Appearance[] {
  if (statement === undefined) return [];
  const generated = Math.min(itemAt(statements, statement).generates, MOST_GENERATED_FOLLOWED);
  const trail: Appearance[] = [];
  for (const index of indexesBetween(statement, statement + generated + 1, statements.length)) {
    for (const appearance of itemAt(statements, index).appearances) addToTrail(trail, appearance);
  }
  return trail;
}

function addToTrail(trail: Appearance[], added: Appearance): void {
  const { stage, file, record, span, note } = added;
  for (const [index, earlier] of trail.entries()) {
    if (earlier.stage !== stage || earlier.file !== file || earlier.record !== record) continue;
    if (earlier.span?.offset === span?.offset) return;
    if (span && earlier.span && !note && earlier.span.offset + earlier.span.length === span.offset) {
      trail[index] = { ...earlier, span: { offset: earlier.span.offset, length: earlier.span.length + span.length } };
      return;
    }
  }
  trail.push(added);
}
