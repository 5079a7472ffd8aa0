import path from "node:path";
import { DISK } from "../job/disk-store.js";
import { INSTALLATION } from "../job/installation.js";
import type { JobFolder } from "../job/spool.js";
import { fromUtf8, utf8 } from "../media/bytes.js";
import { buildReport } from "./build-report.js";
import { REPORT_ELEMENT } from "./model.js";

export const REPORT_FILE = "report.html";
/** The page may run its own script and styles, and fetch nothing. */
const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

const assets = new Map<string, string>();

function asset(extension: string): string {
  const text =
    assets.get(extension) ?? fromUtf8(DISK.read(path.join(INSTALLATION, "dist", `report-page.${extension}`)));
  assets.set(extension, text);
  return text;
}

/** One self-contained file. No text from a deck can end its element, since every `<` in the data is escaped. */
export async function reportPage(folder: JobFolder): Promise<Uint8Array> {
  const report = await buildReport(folder);
  return utf8(`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,">
<title>${report.name.replace(/[^\w@#$.-]/g, "_")} - Deckflow</title>
<style>${asset("css")}</style>
</head>
<body>
<script type="application/json" id="${REPORT_ELEMENT}">${JSON.stringify(report).replaceAll("<", "\\u003c")}</script>
<script>${asset("js")}</script>
</body>
</html>
`);
}

export async function writeReport(folder: JobFolder, file = folder.locate(REPORT_FILE)): Promise<string> {
  const page = await reportPage(folder);
  DISK.makeFolder(path.dirname(file));
  DISK.write(file, page);
  return file;
}
