import { useState } from "preact/hooks";
import { printable } from "../../diagnostics/render.js";
import { parseHex } from "../../media/bytes.js";
import { PAGE_BREAK, type ReportFile, type ReportRecord } from "../model.js";
import { MediumIcon } from "./icons.js";
import { PunchedCard } from "./punched-card.js";
import { covers, RecordBytes, RecordFields } from "./record-fields.js";
import { atRecord, recordAt, trailOf, useReading } from "./selection.js";
import { TapeStrip } from "./tape-strip.js";
import { findAfter, itemAt } from "./unpack.js";
import { VirtualList } from "./virtual-list.js";

const LINES_IN_A_BAR = 3;

export function FileViewer() {
  const { report, selection, select } = useReading();
  const file = report.files[selection.file];
  const record = recordAt(report, selection.file, selection.record);
  const trail = trailOf(report, selection.statement).filter((found) => found.file === selection.file);
  const choose = (index: number): void => select(atRecord(report, selection.file, index, selection.statement));
  const isPaper = file.medium === "paper";
  const rowClass = (index: number): string => {
    const onTrail = trail.some((found) => found.record === index) ? "on-trail" : "";
    return isPaper ? `${onTrail} ${paperClass(itemAt(file.records, index), index)}` : onTrail;
  };
  return (
    <section class="pane file-viewer" aria-label={`File ${file.dd}`}>
      <header>
        <MediumIcon medium={file.medium} />
        <h2>{file.dd}</h2>
        <p title={file.name}>
          {file.title}, {file.extent}
        </p>
        <Finder file={file} from={selection.record} onFound={choose} />
      </header>
      {file.remark && <p class="remark">{file.remark}</p>}
      {record && !isPaper && <RecordFigure file={file} record={record} onChoose={choose} />}
      <VirtualList
        key={selection.file}
        label={`Records of ${file.dd}`}
        class={isPaper ? "paper" : `records ${file.medium}-records`}
        length={file.records.length}
        width={file.width}
        selected={record && selection.record}
        onSelect={choose}
        rowClass={rowClass}
        row={(index) => (isPaper ? paperRow : recordRow)(itemAt(file.records, index))}
      />
    </section>
  );
}

function recordRow({ place, type, summary }: ReportRecord) {
  return (
    <>
      <span class="place">{place}</span>
      <span class="type">{type}</span>
      <span>{printable(summary)}</span>
    </>
  );
}

function paperRow({ type, place, summary, overprints = [] }: ReportRecord) {
  if (type === PAGE_BREAK) return <span class="page-number">{place}</span>;
  return [summary, ...overprints].map((line, pass) => (
    <span key={pass} class="impression">
      {printable(line)}
    </span>
  ));
}

function paperClass({ type }: ReportRecord, index: number): string {
  if (type === PAGE_BREAK) return "page-break";
  return Math.floor((index - 1) / LINES_IN_A_BAR) % 2 === 0 ? "green" : "";
}

interface FigureProps {
  readonly file: ReportFile;
  readonly record: ReportRecord;
  onChoose(record: number): void;
}

/** The chosen record as it lies on its medium, and its fields. */
function RecordFigure({ file, record, onChoose }: FigureProps) {
  const { report, selection, select } = useReading();
  const marked = trailOf(report, selection.statement).flatMap((found) =>
    found.span && found.file === selection.file && found.record === selection.record ? [found.span] : [],
  );
  const pickColumn = (column: number): void => {
    const link = record.links.find(({ span }) => span && covers(span, column));
    if (link) select({ ...selection, statement: link.statement });
  };
  return (
    <figure class={`figure ${file.medium}-figure`}>
      {record.block !== undefined && <TapeStrip blocks={file.blocks} current={record.block} onPick={onChoose} />}
      {file.medium === "cards" ? (
        <PunchedCard bytes={parseHex(record.hex)} fields={record.fields} marked={marked} onPick={pickColumn} />
      ) : (
        <RecordBytes record={record} marked={marked} />
      )}
      <RecordFields fields={record.fields} />
    </figure>
  );
}

/** The browser's own search sees only the rows that are drawn. */
function Finder({ file, from, onFound }: { file: ReportFile; from: number; onFound(record: number): void }) {
  const [isMissing, setMissing] = useState(false);
  const onKeyDown = ({ key, currentTarget }: KeyboardEvent): void => {
    if (key !== "Enter") {
      setMissing(false);
      return;
    }
    const wanted = (currentTarget as HTMLInputElement).value.toUpperCase();
    const holdsWanted = ({ place, summary }: ReportRecord) => `${place} ${summary}`.toUpperCase().includes(wanted);
    const found = findAfter(file.records, from, holdsWanted);
    setMissing(found === undefined);
    if (found !== undefined) onFound(found);
  };
  return (
    <input type="search" placeholder="Find" aria-label="Find in file" aria-invalid={isMissing} onKeyDown={onKeyDown} />
  );
}
