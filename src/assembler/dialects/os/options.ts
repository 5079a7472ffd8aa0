import { nearest } from "../../../diagnostics/suggest.js";
import type { ParmOption } from "../../../media/parm.js";
import type { Dialect } from "../../full/dialect.js";

const SWITCHES = { ALIGN: true, DECK: false, ESD: true, FOLD: false, LIST: true, OBJECT: true, RLD: true, XREF: true };
const SYNONYMS: Readonly<Record<string, string>> = {
  ALGN: "ALIGN",
  LOAD: "OBJECT",
  OBJ: "OBJECT",
  LINECNT: "LINECOUNT",
  LC: "LINECOUNT",
};
/** They ask for what is always so. */
const SATISFIED = ["ASA", "NOADATA", "NOBATCH", "NODBCS", "NOGOFF", "NORENT", "NOTERM", "NOTEST", "NOEXIT", "NOLIBMAC"];
const IDLE = (
  "ADATA ALOGIC ASA BATCH BUFSIZE CODEPAGE COMPAT DBCS DISK DXREF ERASE EXIT FAIL GOFF ILMA INFO LANGUAGE LIBMAC MACHINE " +
  "MCALL MLOGIC MXREF NUMBER OPTABLE PCONTROL PESTOP PRINT PROFILE RA2 RENT RXREF SECTALGN SEG SIZE STMT SUPRWARN TERM TEST " +
  "THREAD TRANSLATE TYPECHECK USING WORKFILE XOBJECT YFLAG"
).split(" ");

export type OsOptions = typeof SWITCHES & {
  lineCount: number;
  /** Messages below this severity are neither listed nor counted. */
  flag: number;
  sysparm: string;
};

export function readOsOptions(given: readonly ParmOption[]): { options: OsOptions; remarks: Dialect["optionRemarks"] } {
  const options: OsOptions = { ...SWITCHES, lineCount: 60, flag: 0, sysparm: "" };
  const remarks: Dialect["optionRemarks"][number][] = [];
  for (const { name: written, value = "" } of given) {
    const bare = written.replace(/^NO/, "");
    const name = SYNONYMS[bare] ?? bare;
    const number = /^\d{1,5}$/.test(value) ? Number(value) : undefined;
    if (Object.hasOwn(SWITCHES, name)) options[name as keyof typeof SWITCHES] = bare === written;
    else if (name === "SYSPARM") options.sysparm = value.replace(/^'(.*)'$/, "$1");
    else if (name === "LINECOUNT" && number !== undefined)
      options.lineCount = number === 0 ? Infinity : Math.max(number, 10);
    else if (name === "FLAG" && number !== undefined) options.flag = number;
    else if (SATISFIED.includes(written)) continue;
    else if (IDLE.includes(name) || name === "FLAG")
      remarks.push({
        severity: "note",
        message: `the assembler option ${written}${value && `(${value})`} has no effect here`,
      });
    else {
      const meant = nearest(name, [...Object.keys(SWITCHES), ...IDLE, "SYSPARM", "LINECOUNT"]);
      const hint = meant === name ? `${name} takes a number` : meant && `did you mean ${meant}?`;
      remarks.push({
        severity: "warning",
        message: `${written} is not an option of the assembler, and has no effect`,
        hint,
      });
    }
  }
  return { options, remarks };
}
