import type { Attributes, DataDefinition, DataPart, DataSource, Disposition, Fate } from "../model.js";
import { checkKeywords, listOf, type Operands, unquoted } from "./operands.js";
import { type Context, referent } from "./references.js";
import { controlError, placeOf } from "./statements.js";

const MEANINGFUL = "DSN DISP SYSOUT PATH UNIT DEVICE DCB RECFM LRECL BLKSIZE LABEL DDNAME DLM SPACE DSNTYPE DSORG";
const IDLE =
  "AFF AMP AVGREC BUFNO BURST CHARS COPIES DATACLAS DEST EXPDT FCB FILEDATA FLASH FREE HOLD KEYLEN LIKE MGMTCLAS " +
  "MODIFY OPTCD OUTLIM OUTPUT PATHDISP PATHMODE PATHOPTS PROTECT REFDD RETPD SEP SPIN SPLIT STORCLAS SUBALLOC " +
  "SYMBOLS TERM UCS VOL";
const KEYWORDS = `${MEANINGFUL} ${IDLE}`.split(" ");
const STATUSES: Readonly<Record<string, Disposition["status"]>> = {
  "": "NEW",
  NEW: "NEW",
  OLD: "OLD",
  SHR: "OLD",
  MOD: "MOD",
};
const FATES: Readonly<Record<string, Fate>> = {
  KEEP: "KEEP",
  CATLG: "KEEP",
  UNCATLG: "KEEP",
  PASS: "PASS",
  DELETE: "DELETE",
};
const PUNCH_CLASS = "B";

/** Gives a step's DD statements their meanings. */
export function readDds(written: ReadonlyMap<string, readonly Operands[]>, context: Context): DataDefinition[] {
  const postponed = new Set([...written.values()].flat().map(({ keywords }) => keywords.get("DDNAME")));
  const dds: DataDefinition[] = [];
  for (const [name, parts] of written) {
    if (postponed.has(name)) continue;
    const resolved = parts.flatMap((part) => written.get(part.keywords.get("DDNAME") ?? "") ?? [part]);
    dds.push({ name, parts: resolved.map((part) => readPart(part, context, dds)) });
  }
  return dds;
}

function readPart(operands: Operands, context: Context, own: readonly DataDefinition[]): DataPart {
  checkKeywords(operands, KEYWORDS);
  const { statement, keywords } = operands;
  const name = keywords.get("DSN") ?? "";
  const place = placeOf(statement, name || unquoted(keywords.get("PATH") ?? ""));
  const attributes = readAttributes(operands, context, own);
  if (!name.startsWith("*.") || operands.positional.length > 0) return { ...readSource(operands), attributes, place };
  const part = referent(name, context, own, statement);
  const disposition = keywords.has("DISP")
    ? readDisposition(operands)
    : { status: "OLD" as const, normal: "PASS" as const };
  return {
    ...part,
    ...("disposition" in part && { disposition }),
    attributes: { ...part.attributes, ...attributes },
    place,
  };
}

function readSource(operands: Operands): DataSource {
  const { statement, keywords, positional } = operands;
  const stray = positional.find((word, index) => index > 0 || !["*", "DATA", "DUMMY"].includes(word));
  if (stray !== undefined) {
    throw controlError(statement, "jcl-syntax", `${stray || "an empty operand"} means nothing on a DD statement`, {
      word: stray,
      hint: "write DD * before in-stream cards, DD DSN=name,DISP=SHR for a data set, or DD SYSOUT=* for printing",
    });
  }
  const name = unquoted(keywords.get("DSN") ?? "");
  if (statement.data) return { type: "in-stream", file: statement.data };
  if (positional[0] === "DUMMY" || name === "NULLFILE" || keywords.has("DDNAME")) return { type: "dummy" };
  if (keywords.has("SYSOUT")) return { type: "sysout" };
  const path = keywords.get("PATH");
  if (path !== undefined) return { type: "path", path: unquoted(path), disposition: readDisposition(operands) };
  if (name === "") return { type: "work" };
  const [, ampersands, base, member] = /^(&{0,2})([\w@#$*-]+(?:\.[\w@#$*-]+)*)(?:\(([\w@#$+-]+)\))?$/.exec(name) ?? [];
  if (base === undefined) {
    throw controlError(statement, "invalid-name", `${name} is not a data set's name`, {
      word: name,
      hint: name.includes("&")
        ? "give the symbol a value with SET"
        : "write DSN=A.B or DSN=A.B(MEMBER), or name a file with PATH='…'",
    });
  }
  return {
    type: "data-set",
    name: (ampersands ? "&&" : "") + base.toUpperCase(),
    member: member?.toUpperCase(),
    disposition: readDisposition(operands),
    partitioned: isPartitioned(operands),
  };
}

function isPartitioned({ keywords }: Operands): boolean {
  const hasDirectory = Boolean(listOf(listOf(keywords.get("SPACE"))[1])[2]);
  const organisation = `${keywords.get("DSNTYPE")} ${keywords.get("DSORG")} ${keywords.get("DCB")}`;
  return hasDirectory || /\b(LIBRARY|PDS|PO)\b/.test(organisation);
}

function readDisposition({ statement, keywords }: Operands): Disposition {
  if (!keywords.has("DISP")) return {};
  const [status = "", normal = "", abnormal = "", ...surplus] = listOf(keywords.get("DISP"));
  const wrong = status in STATUSES ? [normal, abnormal].find((fate) => fate !== "" && !(fate in FATES)) : status;
  if (wrong === undefined && surplus.length === 0 && abnormal !== "PASS") {
    return { status: STATUSES[status], normal: FATES[normal], abnormal: FATES[abnormal] };
  }
  throw controlError(statement, "invalid-disposition", `DISP=${keywords.get("DISP")} is not a disposition`, {
    word: wrong ?? "DISP",
    hint: "give NEW, OLD, SHR or MOD; then KEEP, CATLG, PASS or DELETE; then, for an abend, KEEP, CATLG or DELETE",
  });
}

function readAttributes(
  { statement, keywords }: Operands,
  context: Context,
  own: readonly DataDefinition[],
): Attributes {
  const dcb = listOf(keywords.get("DCB"));
  const model = dcb.find((entry) => entry.startsWith("*."));
  const copied = model === undefined ? {} : referent(model, context, own, statement).attributes;
  const text = (keyword: string): string | undefined =>
    keywords.get(keyword) ?? dcb.findLast((entry) => entry.startsWith(`${keyword}=`))?.slice(keyword.length + 1);
  const number = (keyword: string, value = text(keyword)): number | undefined => {
    if (value === undefined || value === "" || value === "X") return undefined;
    if (/^\d{1,5}$/.test(value)) return Number(value) || undefined;
    throw controlError(statement, "jcl-syntax", `${keyword} takes a number of up to five digits, not ${value}`, {
      word: value,
    });
  };
  const recordFormat = text("RECFM") ?? copied.recordFormat;
  if (recordFormat !== undefined && !/^[FVU][BST]{0,3}[AM]?$/.test(recordFormat)) {
    throw controlError(statement, "jcl-syntax", `RECFM=${recordFormat} is not a record format`, {
      word: "RECFM",
      hint: "give F, FB, V, VB or U, with A after it if the records begin with carriage control",
    });
  }
  const attributes: Attributes = {
    unit: listOf(keywords.get("UNIT"))[0],
    device: keywords.get("DEVICE") ?? (listOf(keywords.get("SYSOUT"))[0] === PUNCH_CLASS ? "PUNCH" : undefined),
    fileNumber: number(
      "LABEL",
      listOf(keywords.get("LABEL")).find((entry, at) => at === 0 && !entry.includes("=")),
    ),
    recordFormat,
    recordLength: number("LRECL") ?? copied.recordLength,
    blockSize: number("BLKSIZE") ?? copied.blockSize,
  };
  return Object.fromEntries(Object.entries(attributes).filter(([, value]) => value !== undefined));
}
