import { isMap, isNode, isScalar, LineCounter, parseDocument } from "yaml";
import type { z } from "zod";
import { Refusal } from "../diagnostics/diagnostic.js";
import { nearest } from "../diagnostics/suggest.js";
import { tidyCard } from "../media/deck.js";
import { readLines } from "../media/lines.js";
import type { MediaFile } from "../media/media-file.js";
import { jsonSchema, LAB_SCHEMA, type LabFile } from "./schema.js";

type Path = readonly PropertyKey[];

const LAB_VERSION = 1;

/** Every key that the schema knows beside those of `path`, for suggesting the one that was meant. */
function keysAt(path: Path): string[] {
  type Schema = {
    properties?: Record<string, Schema>;
    items?: Schema;
    anyOf?: Schema[];
    additionalProperties?: Schema;
    propertyNames?: { enum?: string[] };
  };
  const forms = (schema?: Schema): Schema[] => (schema ? (schema.anyOf?.flatMap(forms) ?? [schema]) : []);
  let found = forms(jsonSchema());
  for (const key of path)
    found = found.flatMap((each) => forms(each.properties?.[String(key)] ?? each.items ?? each.additionalProperties));
  return found.flatMap((each) => each.propertyNames?.enum ?? Object.keys(each.properties ?? {}));
}

/** A lab's YAML file, checked against the schema. It can place a later complaint at a key's line. */
export class LabSource {
  readonly contents: LabFile;
  private readonly counter = new LineCounter();
  private readonly text: string;
  private readonly document: ReturnType<typeof parseDocument>;

  constructor(private readonly file: MediaFile) {
    const lines = readLines(file, Infinity).lines.map((line) => tidyCard(line, 0, []));
    this.text = `${lines.join("\n")}\n`;
    this.document = parseDocument(this.text, { lineCounter: this.counter, prettyErrors: false });
    const [error] = this.document.errors;
    if (error) throw this.refusalAt(error.pos[0], `this is not valid YAML: ${error.message}`);
    const data = this.data();
    if (data && typeof data === "object" && "version" in data && Number(data.version) > LAB_VERSION) {
      const message = `this lab has format version ${data.version}, and this Deckflow reads up to ${LAB_VERSION}`;
      throw new Refusal("newer-format", message, { file: file.name, hint: "upgrade Deckflow" });
    }
    const parsed = LAB_SCHEMA.safeParse(data);
    if (!parsed.success) throw this.complaint(parsed.error.issues, []);
    this.contents = parsed.data;
  }

  refusal(path: Path, message: string, hint?: string): Refusal {
    return this.refusalAt(this.offsetOf(path), message, hint);
  }

  private data(): unknown {
    try {
      return this.document.toJS();
    } catch (error) {
      throw this.refusalAt(0, `this is not valid YAML: ${error instanceof Error ? error.message : error}`);
    }
  }

  /** A misspelt key is told of first, since it also makes the right one seem missing. */
  private complaint(issues: readonly z.core.$ZodIssue[], outer: Path): Refusal {
    const issue = issues.find(({ code }) => code === "unrecognized_keys" || code === "invalid_key") ?? issues[0];
    const path = [...outer, ...issue.path];
    if (issue.code === "invalid_union") {
      const closest = issue.errors.find((form) =>
        form.some((each) => each.code === "unrecognized_keys" || each.path.length > 0),
      );
      if (closest) return this.complaint(closest, path);
    }
    if (issue.code === "unrecognized_keys" || issue.code === "invalid_key") {
      const [parent, key] =
        issue.code === "invalid_key" ? [path.slice(0, -1), String(path.at(-1))] : [path, issue.keys[0]];
      const known = keysAt(parent);
      const meant = known.find(
        (each) =>
          each.toUpperCase() ===
          nearest(
            key.toUpperCase(),
            known.map((name) => name.toUpperCase()),
          ),
      );
      const hint = meant ? `did you mean ${meant}?` : known.length > 0 ? `the keys are ${known.join(", ")}` : undefined;
      return this.refusal([...parent, key], `there is no key ${key} here`, hint);
    }
    const name = String(path.findLast((key) => typeof key === "string") ?? "the lab");
    if (path.length > 0 && !this.document.hasIn(path)) return this.refusal(path, `the key ${name} is missing`);
    return this.refusal(path, `${name} is not right: ${issue.message.replace(/^Invalid input: /, "").toLowerCase()}`);
  }

  /** Of the key, or of the nearest thing around it that is there. */
  private offsetOf(path: Path): number {
    if (path.length === 0) return 0;
    const parent = this.document.getIn(path.slice(0, -1), true);
    const node = isMap(parent)
      ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === path.at(-1))?.key
      : this.document.getIn(path, true);
    return (isNode(node) ? node.range?.[0] : undefined) ?? this.offsetOf(path.slice(0, -1));
  }

  private refusalAt(offset: number, message: string, hint?: string): Refusal {
    const { line, col } = this.counter.linePos(offset);
    const card = this.text.split("\n")[line - 1];
    return new Refusal("bad-lab", message, { file: this.file.name, line, column: col, card, hint });
  }
}
