import { useState } from "preact/hooks";
import { counted } from "../../inspect/words.js";
import type { Report } from "../model.js";
import { FileViewer } from "./file-viewer.js";
import { Flow } from "./flow.js";
import { Messages } from "./messages.js";
import { RunViewer } from "./run-viewer.js";
import { firstSelection, ReadingContext, useReading, type View } from "./selection.js";
import { StatementTrail } from "./statement-trail.js";

const STATUS_WORDS: Readonly<Record<string, string>> = {
  ok: "Ended well",
  warnings: "Ended with warnings",
  errors: "Ended with errors",
  abend: "Ended abnormally",
  "control-error": "Error in the control cards",
};

export function App({ report }: { report: Report }) {
  const [selection, select] = useState(() => firstSelection(report));
  const { view } = selection;
  return (
    <ReadingContext.Provider value={{ report, selection, select }}>
      <header class="masthead">
        <span class="brand">Deckflow</span>
        <h1>{report.name}</h1>
        <span class={`status ${report.status}`}>{STATUS_WORDS[report.status]}</span>
        <span class="tally">
          {counted(report.steps.length, "step")} · {counted(report.files.length, "file")}
        </span>
        <ThemeSwitch />
      </header>
      <Flow />
      <Views />
      <main>
        <div class="panes" hidden={view !== "files"}>
          {report.files.length > 0 && <FileViewer />}
          <StatementTrail />
        </div>
        {report.runs.length > 0 && <RunViewer />}
        {view === "messages" && <Messages />}
        {view === "log" && <pre class="pane job-log">{report.log}</pre>}
      </main>
    </ReadingContext.Provider>
  );
}

function Views() {
  const { report, selection, select } = useReading();
  const views: [view: View, label: string, exists: boolean][] = [
    ["files", "Files", report.files.length > 0],
    ["run", "The run", report.runs.length > 0],
    ["messages", `Messages (${report.messages.length})`, report.messages.length > 0],
    ["log", "Job log", true],
  ];
  return (
    <nav class="views" aria-label="Views">
      {views
        .filter(([, , exists]) => exists)
        .map(([view, label]) => (
          <button
            key={view}
            type="button"
            aria-current={view === selection.view}
            onClick={() => select({ ...selection, view })}
          >
            {label}
          </button>
        ))}
    </nav>
  );
}

function ThemeSwitch() {
  const [isDark, setDark] = useState(() => matchMedia("(prefers-color-scheme: dark)").matches);
  const toggle = (): void => {
    document.documentElement.style.colorScheme = isDark ? "light" : "dark";
    setDark(!isDark);
  };
  return (
    <button type="button" class="theme" onClick={toggle}>
      {isDark ? "Light" : "Dark"}
    </button>
  );
}
