import type { JSX } from "preact";
import type { ReportFile } from "../model.js";

const DRAWINGS: Readonly<Record<ReportFile["medium"], () => JSX.Element>> = {
  cards: () => (
    <>
      <path class="stock" d="M9 5h20v12H6V8z" />
      <path class="stock" d="M4 9h21v12H1v-9z" />
      <path class="punched" d="M6 13v2m3 1v2m3-6v2m3 2v2m3-5v2m3 2v2" />
    </>
  ),
  tape: () => (
    <>
      <circle class="oxide" cx="14" cy="12" r="10.5" />
      <circle class="hub" cx="14" cy="12" r="5.5" />
      <circle class="oxide" cx="14" cy="12" r="2" />
      <path class="leader" d="M14 22.2h14" />
    </>
  ),
  paper: () => (
    <>
      <path class="sheet" d="M4 2h22v20H4z" />
      <path class="bars" d="M8 5.5h14M8 12h14M8 18.5h14" />
      <path class="sprockets" d="M6 4v17M24 4v17" />
    </>
  ),
  storage: () => (
    <>
      <path class="wires" d="M3 7h24M3 17h24M9 1v22M21 1v22" />
      {[9, 21].flatMap((x) => [7, 17].map((y) => <circle key={`${x} ${y}`} class="core" cx={x} cy={y} r="3.2" />))}
    </>
  ),
  bytes: () => <path class="sheet" d="M7 2h11l5 5v15H7z" />,
};

export function MediumIcon({ medium }: { medium: ReportFile["medium"] }) {
  const Drawing = DRAWINGS[medium];
  return (
    <svg class="icon" viewBox="0 0 30 24" aria-hidden="true">
      <Drawing />
    </svg>
  );
}
