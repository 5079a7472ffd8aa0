import { Refusal } from "../diagnostics/diagnostic.js";
import { DEFAULT_LIMITS, type Limits } from "../diagnostics/limits.js";
import { nearest } from "../diagnostics/suggest.js";
import { MODELS } from "../isa/models.js";
import { DISK } from "../job/disk-store.js";
import type { Preferences } from "../job/prepare.js";
import type { DialectName } from "../media/dialect-names.js";
import type { CodePageName } from "../media/ebcdic.js";
import type { Arguments } from "./command.js";

type Options = Arguments["options"];

export function textOption(options: Options, name: string): string | undefined {
  const value = options[name];
  return value === undefined ? undefined : String(value);
}

export function listOption(options: Options, name: string): readonly string[] {
  return Array.isArray(options[name]) ? options[name] : [];
}

function unknown(what: string, name: string, known: readonly string[]): Refusal {
  const meant = nearest(name, known);
  return new Refusal("bad-option", `there is no ${what} ${name}`, {
    hint: meant ? `did you mean ${meant}?` : `the ${what}s are ${known.join(", ")}`,
  });
}

export function limitsOption(options: Options): Limits {
  const changes = listOption(options, "limit").map((text) => {
    const [name, value] = text.split("=");
    if (!Object.hasOwn(DEFAULT_LIMITS, name)) throw unknown("limit", name, Object.keys(DEFAULT_LIMITS));
    if (/^\d{1,15}$/.test(value ?? "")) return [name, Number(value)];
    throw new Refusal("bad-option", `--limit ${text} needs a whole number`, { hint: `write --limit ${name}=1000` });
  });
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(changes) };
}

/** A time with no zone is taken as written, wherever the command runs. */
function dateOption(options: Options): Date | undefined {
  const text = textOption(options, "date");
  const epoch = process.env.SOURCE_DATE_EPOCH;
  if (text === undefined) return epoch && /^\d{1,11}$/.test(epoch) ? new Date(1000 * Number(epoch)) : undefined;
  const date = new Date(/T[\d:.]+$/.test(text) ? `${text}Z` : text);
  if (/^\d{4}-\d\d-\d\d(T|$)/.test(text) && !Number.isNaN(date.getTime())) return date;
  throw new Refusal("bad-option", `--date ${text} is not a date`, {
    hint: "write --date 2026-01-31 or --date 2026-01-31T09:00",
  });
}

export function preferencesOf(options: Options): Preferences {
  const catalogs = listOption(options, "catalog");
  const absent = catalogs.find((folder) => DISK.kind(folder) !== "folder");
  if (absent !== undefined)
    throw new Refusal("bad-option", "--catalog needs a folder, and this is none", { file: absent });
  const model = textOption(options, "model")?.toLowerCase();
  if (model !== undefined && !Object.hasOwn(MODELS, model)) throw unknown("model", model, Object.keys(MODELS));
  return {
    catalogs,
    model,
    dialect: options.dialect as DialectName | undefined,
    strict: options.strict === true,
    date: dateOption(options),
    translate: options.translate !== false,
    trace: options.trace === true,
    limits: limitsOption(options),
    codePage: options["code-page"] as CodePageName | undefined,
  };
}
