import { useEffect, useState } from "preact/hooks";
import { printable } from "../../diagnostics/render.js";
import { counted, withCommas } from "../../inspect/words.js";
import { hex } from "../../media/bytes.js";
import type { Moment, ReportRun } from "../model.js";
import { MachineState } from "./machine-state.js";
import { FollowButton, Message } from "./messages.js";
import { Playback } from "./playback.js";
import { useReading } from "./selection.js";
import { indexesBetween, itemAt } from "./unpack.js";
import { VirtualList } from "./virtual-list.js";

const SOURCE_WIDTH = 80;

export function RunViewer() {
  const { report, selection } = useReading();
  const failed = report.runs.findIndex(({ abend }) => abend);
  const [chosen, choose] = useState(Math.max(failed, 0));
  const [wasShown, setShown] = useState(false);
  const isShown = selection.view === "run";
  // Once drawn it stays, hidden, so that the reader comes back to the same instruction.
  useEffect(() => setShown(wasShown || isShown), [isShown]);
  if (!isShown && !wasShown) return null;
  return (
    <div class="run" hidden={!isShown}>
      {report.runs.length > 1 && (
        <select aria-label="Program" value={chosen} onChange={(event) => choose(Number(event.currentTarget.value))}>
          {report.runs.map(({ step, abend, instructions }, index) => (
            <option key={index} value={index}>
              {`${index + 1}. ${step}: ${counted(instructions, "instruction")}${abend ? `, abend ${abend}` : ""}`}
            </option>
          ))}
        </select>
      )}
      <Run key={chosen} run={report.runs[chosen]} isShown={isShown} />
    </div>
  );
}

function Run({ run, isShown }: { run: ReportRun; isShown: boolean }) {
  const { report } = useReading();
  const stretches = indexesBetween(0, run.stretches.length, Infinity).map((index) => itemAt(run.stretches, index));
  const last = stretches.reduce((sum, { moments }) => sum + moments.length, -1);
  // `position` counts through the recorded instructions, straight across the gap between two stretches.
  const [position, setPosition] = useState(run.abend ? last : 0);
  const [remark, setRemark] = useState("");
  const [browsed, setBrowsed] = useState<number>();
  const inFirst = stretches[0].moments.length;
  const playback =
    position < inFirst ? new Playback(stretches[0], position) : new Playback(stretches[1], position - inFirst);

  const goTo = (wanted: number): void => {
    setPosition(Math.min(Math.max(wanted, 0), last));
    setRemark("");
    setBrowsed(undefined);
  };
  const jumpBack = (test: (moment: Moment) => boolean, name: string): void => {
    const found = playback.latest(test);
    if (found !== undefined) goTo(position - playback.at + found);
    else setRemark(`${name} has not been written since instruction ${withCommas(playback.stretch.start + 1)}.`);
  };
  const runToLine = (line: number): void => {
    const moments = stretches.flatMap((stretch) => stretch.moments);
    const later = moments.findIndex((moment, at) => at > position && moment.line === line);
    const found = later >= 0 ? later : moments.findLastIndex((moment) => moment.line === line);
    if (found >= 0) goTo(found);
    else {
      setBrowsed(line);
      setRemark("That line is not among the recorded instructions.");
    }
  };
  useArrowKeys(isShown, (by) => goTo(position + by));

  const line = browsed ?? playback.moment.line;
  const explanation = position === last && run.explanation !== undefined ? report.messages[run.explanation] : undefined;
  return (
    <div class="panes">
      <section class="pane" aria-label="The program">
        <Controls run={run} playback={playback} position={position} last={last} goTo={goTo} />
        {explanation && <Message message={explanation} />}
        <VirtualList
          label="Source lines"
          class="records program"
          length={run.lines.length}
          width={SOURCE_WIDTH}
          selected={line}
          onSelect={setBrowsed}
          onActivate={runToLine}
          rowClass={(index) =>
            index !== playback.moment.line ? "" : run.abend && position === last ? "failed" : "current"
          }
          row={(index) => <SourceLine run={run} index={index} />}
        />
        <footer>
          <span role="status">{remark || coverage(run, last + 1)}</span>
          {line !== undefined && <FollowButton statement={itemAt(run.lines, line).statement} />}
        </footer>
      </section>
      <MachineState run={run} playback={playback} jumpBack={jumpBack} />
    </div>
  );
}

function useArrowKeys(isActive: boolean, move: (by: number) => void): void {
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (!isActive || !by || event.altKey || (event.target as Element).matches("input, select")) return;
      event.preventDefault();
      move(by);
    };
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  });
}

function coverage({ lines, instructions, counted: covered }: ReportRun, recorded: number): string {
  const sentences = [
    lines.length === 0 && "This job holds no source for the program.",
    recorded < instructions && `${withCommas(recorded)} instructions are recorded, at the start and at the end.`,
    lines.length > 0 && covered < instructions && `The counts cover the first ${withCommas(covered)}.`,
  ];
  return sentences.filter(Boolean).join(" ") || "Step with ← and →. Choose a line to go to it.";
}

interface ControlsProps {
  readonly run: ReportRun;
  readonly playback: Playback;
  readonly position: number;
  readonly last: number;
  goTo(position: number): void;
}

function Controls({ run, playback, position, last, goTo }: ControlsProps) {
  const button = (label: string, target: number) => (
    <button type="button" onClick={() => goTo(target)}>
      {label}
    </button>
  );
  return (
    <header class="controls">
      {button("Start", 0)}
      {button("Back", position - 1)}
      {button("Step", position + 1)}
      {button("End", last)}
      <input
        type="range"
        aria-label="Recorded instruction"
        max={last}
        value={position}
        onInput={(event) => goTo(event.currentTarget.valueAsNumber)}
      />
      <output aria-label="Instruction">
        {withCommas(playback.stretch.start + playback.at + 1)} of {withCommas(run.instructions)}
      </output>
    </header>
  );
}

function SourceLine({ run, index }: { run: ReportRun; index: number }) {
  const { statement, address, count } = itemAt(run.lines, index);
  const { card, generatedBy } = itemAt(useReading().report.statements, statement);
  const heat = Math.log1p(count ?? 0) / Math.log1p(run.highestCount || 1);
  return (
    <>
      <span class={count === 0 ? "count never" : "count"} style={{ "--heat": `${100 * heat}%` }} title="Times run">
        {count !== undefined && `${withCommas(count)}×`}
      </span>
      <span class="address">{address !== undefined && hex(address, 6)}</span>
      <span>{`${generatedBy ? "+" : " "}${printable(card)}`}</span>
    </>
  );
}
