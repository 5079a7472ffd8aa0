import { useState } from "preact/hooks";
import type { ReportStep } from "../model.js";
import { MediumIcon } from "./icons.js";
import { atFile, trailOf, useReading } from "./selection.js";

/** The bits of the return code, as the lamps of a console would show it. */
const LAMPS = [128, 64, 32, 16, 8, 4, 2, 1];

export function Flow() {
  const { report, selection } = useReading();
  const [pointedAt, setPointedAt] = useState<ReportStep>();
  const onTrail = new Set(
    selection.view === "files" ? trailOf(report, selection.statement).map(({ file }) => file) : [],
  );
  const rack = (files: readonly number[], label: string) =>
    files.length > 0 && (
      <ul class="rack" aria-label={label}>
        {files.map((file) => (
          <FileButton key={file} index={file} isOnTrail={onTrail.has(file)} isRead={pointedAt?.reads.includes(file)} />
        ))}
      </ul>
    );
  return (
    <ol class="flow" aria-label="The flow of the job">
      {report.steps.map((step, index) => (
        <li key={index}>
          {rack(step.supplied, `Given to ${step.name}`)}
          <Machine step={step} onPoint={setPointedAt} />
          {rack(step.writes, `Written by ${step.name}`)}
        </li>
      ))}
    </ol>
  );
}

function Machine({ step, onPoint }: { step: ReportStep; onPoint(step: ReportStep | undefined): void }) {
  const { report, selection, select } = useReading();
  const reads = step.reads.map((file) => report.files[file].dd).join(", ");
  const open = (): void => {
    const hasRun = report.runs.some((run) => run.step === step.name);
    const hasMessages = step.state !== "ok" && step.state !== "skipped" && report.messages.length > 0;
    select({ ...selection, view: hasRun ? "run" : hasMessages ? "messages" : "log" });
  };
  return (
    <button
      type="button"
      class={`machine ${step.state}`}
      title={reads && `Reads ${reads}`}
      onClick={open}
      onPointerEnter={() => onPoint(step)}
      onPointerLeave={() => onPoint(undefined)}
      onFocus={() => onPoint(step)}
      onBlur={() => onPoint(undefined)}
    >
      <span class="nameplate">{step.name}</span>
      <span class="program">{step.program}</span>
      <span class="lamps">
        {LAMPS.map((bit) => (
          <i key={bit} class={step.returnCode & bit ? "lit" : undefined} />
        ))}
      </span>
      <span class="result">{step.result}</span>
    </button>
  );
}

function FileButton({ index, isOnTrail, isRead }: { index: number; isOnTrail: boolean; isRead?: boolean }) {
  const { report, selection, select } = useReading();
  const { dd, kind, medium, title, extent } = report.files[index];
  return (
    <li>
      <button
        type="button"
        class={`file${isOnTrail ? " on-trail" : ""}${isRead ? " read" : ""}`}
        title={`${title}, ${extent}`}
        aria-current={selection.view === "files" && selection.file === index}
        onClick={() => select(atFile(report, index, selection.statement))}
      >
        <MediumIcon medium={medium} />
        <b>{dd}</b>
        <small>{kind}</small>
      </button>
    </li>
  );
}
