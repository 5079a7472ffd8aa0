const card = (name, operation, operands = "") => `${name.padEnd(8)} ${operation.padEnd(5)} ${operands}\n`;
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");

/** The same statements for Deckflow and for GNU as: blocks of 20, each with its own labels. */
export function plainCards(count) {
  const block = (n) => [
    [`B${n}`, "BALR", "12,0", "balr %r12,0"],
    ["", "USING", "*,12", ""],
    ["", "L", `2,W${n}`, `l %r2,W${n}-B${n}-2(%r12)`],
    ["", "A", `2,W${n}+4`, `a %r2,W${n}+4-B${n}-2(%r12)`],
    ["", "LR", "3,2", "lr %r3,%r2"],
    ["", "SLL", "3,2", "sll %r3,2"],
    ["", "LA", "4,8(3,5)", "la %r4,8(%r3,%r5)"],
    [`L${n}`, "CLI", `T${n},64`, `cli T${n}-B${n}-2(%r12),64`],
    ["", "BC", `8,E${n}`, `bc 8,E${n}-B${n}-2(%r12)`],
    ["", "MVC", `T${n}(4),W${n}`, `mvc T${n}-B${n}-2(4,%r12),W${n}-B${n}-2(%r12)`],
    ["", "SR", "6,6", "sr %r6,%r6"],
    ["", "IC", `6,T${n}+1`, `ic %r6,T${n}+1-B${n}-2(%r12)`],
    ["", "AR", "2,6", "ar %r2,%r6"],
    ["", "BCT", `3,L${n}`, `bct %r3,L${n}-B${n}-2(%r12)`],
    [`E${n}`, "ST", `2,W${n}`, `st %r2,W${n}-B${n}-2(%r12)`],
    ["", "STM", "14,12,12(13)", "stm %r14,%r12,12(%r13)"],
    ["", "BCR", "15,14", "bcr 15,%r14"],
    [`W${n}`, "DC", `F'${n}'`, `.long ${n}`],
    ["", "DC", "F'-1'", ".long -1"],
    [`T${n}`, "DC", "X'C1C2C3C4'", ".long 0xC1C2C3C4"],
  ];
  const rows = Array.from({ length: count / 20 }, (_, n) => block(n)).flat();
  return {
    cards:
      card("BIG", "CSECT") +
      rows.map(([name, operation, operands]) => card(name, operation, operands)).join("") +
      card("", "END"),
    gnu: rows.map(([name, , , gnu]) => `${name && `${name}:`} ${gnu}\n`).join(""),
  };
}

/** Each call makes eleven statements. */
export function macroCalls(count) {
  const definition = [
    ["", "MACRO"],
    ["&NAME", "TOTAL", "&REG,&LIST,&STEP=4"],
    ["", "LCLA", "&I,&AT"],
    ["&NAME", "SR", "&REG,&REG"],
    [".NEXT", "ANOP"],
    ["&I", "SETA", "&I+1"],
    ["&AT", "SETA", "&I*&STEP"],
    ["", "A", "&REG,&AT.(,&LIST(&I))"],
    ["", "ST", "&REG,&AT.(,13)"],
    ["", "AIF", "(&I LT N'&LIST).NEXT"],
    ["T&SYSNDX", "LTR", "&REG,&REG"],
    ["", "BCR", "8,14"],
    ["", "MEND"],
  ];
  const calls = times(count, (n) => card(`C${n}`, "TOTAL", `${n % 8},(8,9,10,11),STEP=8`));
  return definition.map((row) => card(...row)).join("") + card("MANY", "CSECT") + calls + card("", "END");
}

export function symbols(count) {
  return (
    card("NAMES", "CSECT") + times(count, (n) => card(`S${n}`, "DC", `A(S${(n * 7919) % count})`)) + card("", "END")
  );
}

export function literals(count) {
  const pool = (n) => (n % 400 === 0 ? card("", "LTORG") + card("", "USING", "*,12") : "");
  return card("POOLS", "CSECT") + times(count, (n) => pool(n) + card("", "L", `1,=F'${n}'`)) + card("", "END");
}
