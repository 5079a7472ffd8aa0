import { render } from "preact";
import { REPORT_ELEMENT, type Report } from "../model.js";
import { App } from "./app.js";

const report: Report = JSON.parse(document.getElementById(REPORT_ELEMENT)?.textContent ?? "");
render(<App report={report} />, document.body);
