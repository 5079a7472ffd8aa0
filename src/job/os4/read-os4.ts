import { os4Options, SYSTEM_FILES } from "../../assembler/dialects/os4/options.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { overLimit } from "../../diagnostics/limits.js";
import type { MediaFile } from "../../media/media-file.js";
import { plainStep } from "../bare-jobs.js";
import { type CardGroup, cardGroups, strayCard } from "../control-groups.js";
import { type ControlReader, nameFromFile, type ReadingHost } from "../control-reader.js";
import { type DataPart, HIGHEST_WARNING, type Job, type JobStep, type Place, unlessAbove } from "../model.js";

/** Appendix F. Only the disc assemblers ask for R0$=YES before register 0 may be a base. */
const TAPE_ASSEMBLERS = ["ASM", "ASMC", "BASM"];
const ASSEMBLERS = [...TAPE_ASSEMBLERS, "BDASM", "DASM", "DASM4", "DASMC", "DTASM"];
const LINKAGE_EDITOR = /^[DT]?(LINK|LNK)/;
/** They describe devices and space, of which Deckflow needs no telling. */
const IDLE_STATEMENTS = ["VOL", "EXT", "OPTION", "SET", "FREE", "MTC", "RESET", "OPR"];

/** OS/4's job control. Several statements may stand on one card. */
export const readOs4Jobs: ControlReader = (deck, lines, host) => {
  const jobs: Os4Job[] = [];
  let isOpen = false;
  let isInData = false;
  const isControl = (card: string): boolean => {
    const isFound = (isInData ? /^\/[*&](\s|$)/ : /^\/[/$*&](\s|$)/).test(card);
    if (isFound) isInData = card[1] === "$";
    return isFound;
  };
  for (const group of cardGroups(deck, lines, isControl)) {
    for (const statement of group.card.split(/ +(?=\/\/ )/)) {
      const [verb = "", operand = ""] = statement.replace(/^\/\/ */, "").split(/ +/);
      if (verb === "/&" || verb === "FIN") isOpen = false;
      else {
        if (verb === "JOB" || !isOpen)
          jobs.push(new Os4Job(deck, (verb === "JOB" && operand.split(",")[0]) || nameFromFile(deck.name)));
        isOpen = true;
        jobs[jobs.length - 1].add(verb, operand, group);
      }
    }
    if (!group.card.startsWith("/$")) jobs.at(-1)?.refuseStrays(group);
  }
  return jobs.map((job) => job.finish(host));
};

/** A // EXEC, and what follows it. */
interface Request {
  readonly program: string;
  readonly place: Place;
  readonly params: string[];
  readonly data: DataPart[];
  /** The data sets that LFD statements had named by then. */
  readonly files: ReadonlyMap<string, string>;
}

class Os4Job {
  private readonly requests: Request[] = [];
  private readonly diagnostics: Diagnostic[] = [];
  private readonly steps: JobStep[] = [];
  private readonly files = new Map<string, string>();
  private label: string | undefined;
  /** The object modules that have not been linked yet. */
  private modules: DataPart[] = [];

  constructor(
    private readonly deck: MediaFile,
    private readonly name: string,
  ) {}

  add(verb: string, operand: string, { place, file }: CardGroup): void {
    const request = this.requests.at(-1);
    const [first] = operand.split(",");
    if (verb === "EXEC")
      this.requests.push({ program: first, place, params: [], data: [], files: new Map(this.files) });
    else if (verb === "DVC") this.label = undefined;
    else if (verb === "LBL") this.label = first;
    else if (verb === "LFD") this.files.set(first.replace(/^\*/, ""), this.label ?? first.replace(/^\*/, ""));
    else if (verb === "PARAM" || verb === "/$") {
      if (!request) this.report(place, "no-step", `${verb} must follow a // EXEC`);
      else if (verb === "PARAM") request.params.push(operand);
      else request.data.push({ type: "in-stream", file, attributes: {}, place });
      if (verb === "PARAM" && request && ASSEMBLERS.includes(request.program))
        for (const error of os4Options(operand).errors) this.report(place, "bad-option", error);
    } else if (!["JOB", "/*", "", ...IDLE_STATEMENTS].includes(verb)) {
      const hint = "the statements are JOB, DVC, VOL, LBL, LFD, EXEC, PARAM and FIN";
      this.diagnostics.push({
        ...place,
        severity: "warning",
        code: "unknown-card",
        message: `${verb} has no effect here`,
        hint,
      });
    }
  }

  refuseStrays({ cards, place }: CardGroup): void {
    this.diagnostics.push(...strayCard(place.file, place.line + 1, cards, "put a source or data between /$ and /*"));
  }

  finish({ limits }: ReadingHost): Job {
    const { name, deck, steps, diagnostics } = this;
    for (const request of this.requests) {
      if (ASSEMBLERS.includes(request.program)) this.assemble(request);
      else if (LINKAGE_EDITOR.test(request.program)) this.link(request);
      else this.execute(request);
      if (steps.length > limits.steps) throw overLimit("steps", limits, request.place);
    }
    if (this.requests.length === 0)
      this.report({ file: deck.name, line: 0, column: 0 }, "no-step", `job ${name} has no // EXEC`);
    return { name, deck, steps, diagnostics };
  }

  private report(place: Place, code: string, message: string, hint?: string): void {
    this.diagnostics.push({ ...place, severity: "error", code, message, hint });
  }

  /** A second step of one program is called PROGRAM2.PROGRAM, and so on. */
  private addStep(program: string, place: Place, details: Partial<JobStep>): void {
    const count = this.steps.filter((step) => step.program === program).length;
    const prefix = program.startsWith("PHASE") ? "ASM" : program === "LOAD" ? "LINK" : "RUN";
    const conditions = program.startsWith("PHASE") ? [] : [unlessAbove(HIGHEST_WARNING, this.steps.length)];
    this.steps.push(
      plainStep(program, place, {
        name: count === 0 ? program : `${prefix}${count + 1}.${program}`,
        conditions,
        ...details,
      }),
    );
  }

  private assemble(request: Request): void {
    const { program, place, params, data, files } = request;
    const { source, procs, outputs } = os4Options(params.join());
    const dataSet = (file: string): string => {
      if (!files.has(file) && !Object.values(SYSTEM_FILES).includes(file))
        this.report(place, "no-file", `no // LFD before this step names ${file}`);
      return files.get(file) ?? file;
    };
    const parts: DataPart[] = source
      ? [
          {
            type: "data-set",
            name: dataSet(source.file),
            member: source.program,
            disposition: { status: "OLD" },
            attributes: {},
            place,
          },
        ]
      : data;
    if (parts.length === 0)
      this.report(
        place,
        "no-source",
        "the assembler has no source",
        "put it between /$ and /*, or name it with // PARAM IN=",
      );
    const library = procs && dataSet(procs.file) !== procs.file ? [`LIN=${dataSet(procs.file)}(${procs.groups})`] : [];
    const parm = ["OS4", ...params, ...library, ...(TAPE_ASSEMBLERS.includes(program) ? ["R0$=YES"] : [])].join();
    this.addStep("PHASE1", place, { parm, dds: parts.length > 0 ? [{ name: "SYSIN", parts }] : [] });
    this.addStep("PHASE2", place, {});
    if (outputs.includes("N")) return;
    const module: DataPart = { type: "step-file", step: this.steps.length - 1, dd: "SYSLIN", attributes: {}, place };
    if (!/[LP]/.test(outputs)) this.modules.push(module);
    else this.load([module], place, outputs.includes("P") || outputs.includes("T"));
  }

  private link({ place, data }: Request): void {
    if (data.length > 0) {
      const message = "the linkage editor's statements are not read: all the job's modules are linked into one phase";
      this.diagnostics.push({ ...data[0].place, severity: "note", code: "not-read", message });
    }
    if (this.modules.length === 0) this.report(place, "no-module", "no step before this one has made an object module");
    else this.load(this.modules, place, false);
    this.modules = [];
  }

  private load(parts: DataPart[], place: Place, hasPrefixLoader: boolean): void {
    this.addStep("LOAD", place, { parm: hasPrefixLoader ? "OS4,IPL" : "OS4", dds: [{ name: "SYSLIN", parts }] });
  }

  private execute(request: Request): void {
    const { program, place, data } = request;
    if (this.modules.length > 0) this.link({ ...request, data: [] });
    if (!this.steps.some((step) => step.program === "LOAD"))
      this.report(
        place,
        "no-program",
        `${program || "this"} is not an assembler, and no step before it has made a program`,
        `the assemblers are ${ASSEMBLERS.join(", ")}`,
      );
    this.addStep("EXECUTE", place, { dds: data.length > 0 ? [{ name: "SYSIN", parts: data }] : [] });
  }
}
