import type { Evaluator } from "./frame.js";
import type { VariableSymbol } from "./scope.js";

function system(value: Evaluator<string>): VariableSymbol {
  return { kind: "system", value };
}

/** Rearranges the assembly's date: $1 century, $2 year, $3 month, $4 day, $5 hour, $6 minute. */
function clock(layout: string): VariableSymbol {
  return system(({ assembly }) =>
    assembly.host.date.toISOString().replace(/^(\d\d)(\d\d)-(\d\d)-(\d\d)T(\d\d):(\d\d).*/, layout),
  );
}

const EVERYWHERE: Readonly<Record<string, VariableSymbol>> = {
  SYSDATE: clock("$3/$4/$2"),
  SYSDATC: clock("$1$2$3$4"),
  SYSTIME: clock("$5.$6"),
  SYSPARM: system(({ assembly }) => assembly.host.sysparm),
  SYSASM: system(() => "DECKFLOW"),
  SYSMAC: system(({ call }) => call?.macro ?? "OPEN CODE"),
};

const SECTION = system(({ invocation }) => invocation?.section ?? "");

const IN_MACROS: Readonly<Record<string, VariableSymbol>> = {
  SYSLIST: { kind: "syslist" },
  SYSNDX: system(({ invocation }) => String(invocation?.index).padStart(4, "0")),
  SYSNEST: system(({ invocation }) => String(invocation?.depth)),
  SYSECT: SECTION,
  SYSLOC: SECTION,
};

export function systemVariable(name: string, inMacro: boolean): VariableSymbol | undefined {
  return name.startsWith("SYS") ? (EVERYWHERE[name] ?? (inMacro ? IN_MACROS[name] : undefined)) : undefined;
}
