import type { StatementFault } from "../statement.js";

/** The commoner instructions of later machines, so that a student who uses one is told why it is unknown. */
const LATER_MACHINES: Readonly<Record<string, string>> = {
  "System/370": "BAS BASR CS CDS MC MVCIN STIDP STCTL LCTL SPKA IPK SCK SCKC STPT SPT LRA PTLB STNSM STOSM SIGP",
  "370-XA or ESA/370":
    "BASSM BSM IPM BAKR PR PC PT SAC IAC LAM STAM LAE EAR SAR CPYA EREG ESTA MVCK MVCP MVCS SSCH TSCH MVPG",
  "ESA/390":
    "AHI CHI LHI MHI MS MSR BRAS BRC BRCT BRXH BRXLE TMH TML TMLH TMLL MVST CLST SRST MVCLE CLCLE CKSM TP TRE PKA UNPKA STCKE " +
    "J JE JNE JH JNH JL JNL JZ JNZ JM JNM JP JNP JO JNO JAS JCT JNOP JXH JXLE ALC ALCR SLB SLBR ML MLR DL DLR RLL LRV STRV",
  "z/Architecture":
    "LG LGR LGF LGFR LGH LGHI LGFI LLGC LLGF LLGFR LLGH LLGT LLC LLH LTG LTGR LT LB LY LAY LARL LMG LMY STG STY STMG STMY " +
    "AG AGR AGF AGFR AGHI AFI ASI AY SG SGR SGF SY MSG MSGR MGHI DSG DSGR DSGF CG CGR CGF CGHI CFI CLG CLGR CLFI CY NG NGR OG " +
    "OGR XG XGR NILF NILH NILL OILF OILH OILL IILF LLILF SLLG SRLG SLAG SRAG SLLK SRLK ARK SRK BRASL BRCL BRCTG JLU JG CIJ CRJ " +
    "CGIJ CLIJ CVBG CVDG MVHI MVHHI MVGHI EXRL LOC LOCR RISBG SAM24 SAM31 SAM64",
};

export function namingLaterInstruction(fault: StatementFault): StatementFault {
  const { name, subject = "", diagnostic } = fault;
  if (name !== "unknown-operation") return fault;
  const machine = Object.keys(LATER_MACHINES).find((each) => LATER_MACHINES[each].split(" ").includes(subject));
  if (!machine) return fault;
  const message = `${subject} is an instruction of ${machine}, a later machine than this assembler knows`;
  const hint = /^J[A-Z]{0,2}$/.test(subject) ? `write B${subject.slice(1)}, which needs a base register` : undefined;
  return { ...fault, name: "later-instruction", diagnostic: { ...diagnostic, message, hint } };
}
