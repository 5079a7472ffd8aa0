/** How the operands are written, which also fixes where they go in the instruction. */
export type Form =
  | "R1,R2"
  | "M1,R2"
  | "R1"
  | "R2"
  | "I"
  | "R1,D2(X2,B2)"
  | "M1,D2(X2,B2)"
  | "R1,R3,D2(B2)"
  | "R1,M3,D2(B2)"
  | "R1,D2(B2)"
  | "D1(B1),I2"
  | "D1(B1),S2"
  | "D1(B1)"
  | "D1(L,B1),D2(B2)"
  | "D1(L1,B1),D2(L2,B2)"
  | "D1(L1,B1),D2(B2),I3"
  | "D1(X1,B1),D2(B2)";

/** Which registers an operand may name: any, the even one of a pair, 0 2 4 6, or 0 and 4. */
export type Registers = "any" | "even" | "float" | "extended";

export interface Instruction {
  readonly mnemonic: string;
  /** The first byte. */
  readonly opcode: number;
  /** The second byte, where it belongs to the operation. In the form `D1(X1,B1),D2(B2)` only its high half does. */
  readonly subcode?: number;
  readonly length: 2 | 4 | 6;
  readonly form: Form;
  /** The boundary of the storage operand. A branch address has 2. */
  readonly alignment: 1 | 2 | 4 | 8;
  readonly r1: Registers;
  readonly r2: Registers;
  readonly privileged: boolean;
  /** Whether it changes its storage operand (the first, if it has two), so that a literal there is a mistake. */
  readonly stores: boolean;
}

export function instructionLength(opcode: number): 2 | 4 | 6 {
  return opcode < 0x40 ? 2 : opcode < 0xc0 ? 4 : 6;
}

type Traits = Partial<Pick<Instruction, "alignment" | "r1" | "r2" | "privileged" | "stores">>;

/** Instructions that share a form and traits. `codes` is pairs of mnemonic and hexadecimal operation code. */
export function family(form: Form, codes: string, traits: Traits = {}): Instruction[] {
  const { alignment = 1, r1 = "any", r2 = "any", privileged = false, stores = false } = traits;
  return codes.split(", ").map((pair) => {
    const [mnemonic, code] = pair.split(" ");
    const opcode = Number.parseInt(code.slice(0, 2), 16);
    const subcode = code.length > 2 ? Number.parseInt(code.slice(2), 16) : undefined;
    const length = instructionLength(opcode);
    return { mnemonic, opcode, subcode, length, form, alignment, r1, r2, privileged, stores };
  });
}

const RX = "R1,D2(X2,B2)";
const FLOAT_PAIR: Traits = { r1: "float", r2: "float" };

export const SYSTEM_360: readonly Instruction[] = [
  ...family("R1", "SPM 04"),
  ...family("I", "SVC 0A"),
  ...family("M1,R2", "BCR 07"),
  ...family("R1,R2", "BALR 05, BCTR 06, LPR 10, LNR 11, LTR 12, LCR 13, NR 14, CLR 15, OR 16, XR 17"),
  ...family("R1,R2", "LR 18, CR 19, AR 1A, SR 1B, ALR 1E, SLR 1F"),
  ...family("R1,R2", "MR 1C, DR 1D", { r1: "even" }),
  ...family("R1,R2", "SSK 08, ISK 09", { privileged: true }),
  ...family("R1,R2", "LPDR 20, LNDR 21, LTDR 22, LCDR 23, HDR 24, LDR 28, CDR 29", FLOAT_PAIR),
  ...family("R1,R2", "ADR 2A, SDR 2B, MDR 2C, DDR 2D, AWR 2E, SWR 2F", FLOAT_PAIR),
  ...family("R1,R2", "LPER 30, LNER 31, LTER 32, LCER 33, HER 34, LER 38, CER 39", FLOAT_PAIR),
  ...family("R1,R2", "AER 3A, SER 3B, MER 3C, DER 3D, AUR 3E, SUR 3F", FLOAT_PAIR),
  ...family(RX, "LA 41, IC 43"),
  ...family(RX, "STC 42", { stores: true }),
  ...family(RX, "STH 40", { alignment: 2, stores: true }),
  ...family(RX, "EX 44, BAL 45, BCT 46, LH 48, CH 49, AH 4A, SH 4B, MH 4C", { alignment: 2 }),
  ...family("M1,D2(X2,B2)", "BC 47", { alignment: 2 }),
  ...family(RX, "CVD 4E", { alignment: 8, stores: true }),
  ...family(RX, "CVB 4F", { alignment: 8 }),
  ...family(RX, "ST 50", { alignment: 4, stores: true }),
  ...family(RX, "N 54, CL 55, O 56, X 57, L 58, C 59, A 5A, S 5B, AL 5E, SL 5F", { alignment: 4 }),
  ...family(RX, "M 5C, D 5D", { alignment: 4, r1: "even" }),
  ...family(RX, "STD 60", { alignment: 8, r1: "float", stores: true }),
  ...family(RX, "LD 68, CD 69, AD 6A, SD 6B, MD 6C, DD 6D, AW 6E, SW 6F", { alignment: 8, r1: "float" }),
  ...family(RX, "STE 70", { alignment: 4, r1: "float", stores: true }),
  ...family(RX, "LE 78, CE 79, AE 7A, SE 7B, ME 7C, DE 7D, AU 7E, SU 7F", { alignment: 4, r1: "float" }),
  ...family("R1,R3,D2(B2)", "BXH 86, BXLE 87", { alignment: 2 }),
  ...family("R1,D2(B2)", "SRL 88, SLL 89, SRA 8A, SLA 8B"),
  ...family("R1,D2(B2)", "SRDL 8C, SLDL 8D, SRDA 8E, SLDA 8F", { r1: "even" }),
  ...family("R1,R3,D2(B2)", "STM 90", { alignment: 4, stores: true }),
  ...family("R1,R3,D2(B2)", "LM 98", { alignment: 4 }),
  ...family("D1(B1),I2", "TM 91, CLI 95"),
  ...family("D1(B1),I2", "MVI 92, NI 94, OI 96, XI 97", { stores: true }),
  ...family("D1(B1)", "TS 93", { stores: true }),
  ...family("D1(B1)", "SSM 80, SIO 9C, TIO 9D, HIO 9E, TCH 9F", { privileged: true }),
  ...family("D1(B1)", "LPSW 82", { alignment: 8, privileged: true }),
  ...family("D1(B1),I2", "WRD 84", { privileged: true }),
  ...family("D1(B1),I2", "RDD 85", { privileged: true, stores: true }),
  ...family("D1(L,B1),D2(B2)", "CLC D5, TRT DD"),
  ...family("D1(L,B1),D2(B2)", "MVN D1, MVC D2, MVZ D3, NC D4, OC D6, XC D7, TR DC, ED DE, EDMK DF", { stores: true }),
  ...family("D1(L1,B1),D2(L2,B2)", "CP F9"),
  ...family("D1(L1,B1),D2(L2,B2)", "MVO F1, PACK F2, UNPK F3, ZAP F8, AP FA, SP FB, MP FC, DP FD", { stores: true }),
];

export const SYSTEM_370_ADDITIONS: readonly Instruction[] = [
  ...family("R1,R2", "MVCL 0E, CLCL 0F", { r1: "even", r2: "even" }),
  ...family("R1,R2", "BASR 0D"),
  ...family(RX, "BAS 4D", { alignment: 2 }),
  ...family("R1,R2", "LRDR 25", { r1: "float", r2: "extended" }),
  ...family("R1,R2", "LRER 35", FLOAT_PAIR),
  ...family("R1,R2", "MXR 26, AXR 36, SXR 37", { r1: "extended", r2: "extended" }),
  ...family("R1,R2", "MXDR 27", { r1: "extended", r2: "float" }),
  ...family(RX, "MXD 67", { alignment: 8, r1: "extended" }),
  ...family("D1(B1),I2", "MC AF"),
  ...family("D1(B1)", "STCK B205", { stores: true }),
  ...family("R1,R3,D2(B2)", "CS BA", { alignment: 4, stores: true }),
  ...family("R1,R3,D2(B2)", "CDS BB", { alignment: 8, r1: "even", r2: "even", stores: true }),
  ...family("R1,M3,D2(B2)", "CLM BD, ICM BF"),
  ...family("R1,M3,D2(B2)", "STCM BE", { stores: true }),
  ...family("D1(L,B1),D2(B2)", "MVCIN E8", { stores: true }),
  ...family("D1(L1,B1),D2(B2),I3", "SRP F0", { stores: true }),
];

/** ASSIST's pseudo-instructions. XDUMP with no operand is the separate code E160. */
export const ASSIST_ADDITIONS: readonly Instruction[] = [
  ...family(RX, "XDECI 53, XHEXI 61"),
  ...family(RX, "XDECO 52, XHEXO 62", { stores: true }),
  ...family("D1(X1,B1),D2(B2)", "XREAD E000, XGET E0A0", { stores: true }),
  ...family("D1(X1,B1),D2(B2)", "XPRNT E020, XPNCH E040, XDUMP E060, XLIMD E080, XPUT E0C0"),
];

export const REGISTER_DUMP = family("D1(B1)", "XDUMP E160")[0];

const UNKNOWN_TO_ASSIST = ["BAS", "BASR", "CS", "CDS", "MC", "MVCIN"];

/** All that ASSIST assembles and runs. */
export const ASSIST_INSTRUCTIONS: readonly Instruction[] = [
  ...SYSTEM_360,
  ...SYSTEM_370_ADDITIONS.filter(({ mnemonic }) => !UNKNOWN_TO_ASSIST.includes(mnemonic)),
  ...ASSIST_ADDITIONS,
];

/** The mask that each extended mnemonic gives to BC. With R appended, the mnemonic gives it to BCR. */
export const BRANCH_MASKS: Readonly<Record<string, number>> = {
  B: 15,
  NOP: 0,
  BH: 2,
  BL: 4,
  BE: 8,
  BNH: 13,
  BNL: 11,
  BNE: 7,
  BO: 1,
  BP: 2,
  BM: 4,
  BZ: 8,
  BNP: 13,
  BNM: 11,
  BNZ: 7,
  BNO: 14,
};

/** From Table 3-4 of the 9020's BAL manual, which gives their codes and formats. Those that configure the machine are taken to be privileged. */
export const IBM_9020_ADDITIONS: readonly Instruction[] = [
  ...family("R1,R2", "CSS 02, CVWL 03, RPSB 0F"),
  ...family("R1,R2", "SCON 01, SATR 0D, IATR 0E", { privileged: true }),
  ...family("I", "DLY 0B"),
  ...family("R1", "LI 0C"),
  ...family(RX, "LC 52"),
  ...family("R1,D2(B2)", "LDA 99"),
  ...family("D1(B1),I2", "DIAG 83, SIOP 9A", { privileged: true }),
  ...family("D1(B1)", "SPCI 9B, SPSB A0, LPSB A1", { privileged: true }),
  ...family("D1(L,B1),D2(B2)", "MVW D8", { stores: true, alignment: 4 }),
];

/** What the UNIVAC 9400/9480 and 90/60,70 both add, from appendix A of the OS/4 assembler's manual. */
export const UNIVAC_ADDITIONS: readonly Instruction[] = [
  ...family("D1(B1),S2", "AI 93", { alignment: 2, stores: true }),
  ...family("D1(B1),I2", "HPR 99", { privileged: true }),
  ...family("R1,R3,D2(B2)", "SLM B8", { alignment: 4, privileged: true }),
  ...family("R1,R3,D2(B2)", "SSTM B0", { alignment: 4, privileged: true, stores: true }),
];

export const UNIVAC_9400_ADDITIONS = family("D1(B1)", "LLR 81", { alignment: 2, privileged: true });

/** The manual gives no format for EA. Its code is among those of six bytes. */
export const UNIVAC_9060_ADDITIONS: readonly Instruction[] = [
  ...family("D1(B1),S2", "AI 9A", { alignment: 2, stores: true }),
  ...family(RX, "BALE 4D"),
  ...family("M1,R2", "BCRE 0C"),
  ...family("R2", "LBR 0B"),
  ...family("D1(L,B1),D2(B2)", "EA E2"),
  ...family("D1(B1),I2", "DIAG 83", { privileged: true }),
  ...family("D1(B1)", "LCHR AD, SCHR AC", { privileged: true }),
  ...family("R1,R3,D2(B2)", "LCS B1", { privileged: true }),
];
