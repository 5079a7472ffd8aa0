import type { Program } from "./step.js";

type LoadProgram = () => Promise<Program>;

const osAssembler: LoadProgram = async () => (await import("./os-assembler.js")).osAssembler;
const linkageEditor: LoadProgram = async () => (await import("./linkage-editor.js")).linkageEditor;
const loadAndGo: LoadProgram = async () => (await import("./load-and-go.js")).loadAndGo;
const sort: LoadProgram = async () => (await import("./sort/sort.js")).sort;

/** What PGM= can name. Each is loaded when first run, which keeps start-up short. */
export const PROGRAMS: ReadonlyMap<string, LoadProgram> = new Map(
  Object.entries<LoadProgram>({
    PHASE1: async () => (await import("./phase1.js")).phase1,
    PHASE2: async () => (await import("./phase2.js")).phase2,
    LOAD: async () => (await import("./load.js")).load,
    EXECUTE: async () => (await import("./execute.js")).execute,
    IPL: async () => (await import("./ipl.js")).ipl,
    ASSIST: async () => (await import("./assist/assist.js")).assist,
    ASMA90: osAssembler,
    IFOX00: osAssembler,
    IEUASM: osAssembler,
    IEV90: osAssembler,
    IEWL: linkageEditor,
    HEWL: linkageEditor,
    IEWBLINK: linkageEditor,
    LOADER: loadAndGo,
    IEWLDRGO: loadAndGo,
    HEWLDRGO: loadAndGo,
    IEBGENER: async () => (await import("./iebgener.js")).iebgener,
    IEFBR14: async () => async () => ({ returnCode: 0 }),
    SORT: sort,
    IERRCO00: sort,
    ICEMAN: sort,
  }),
);

/** The DD on which the runner gives a user's own load module to `userModule`. */
export const MODULE_DD = "SYSPGM";
export const userModule: LoadProgram = async () => (await import("./user-module.js")).userModule;
