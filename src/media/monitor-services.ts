const UNNUMBERED = (
  "PIR TIM IO DMP RTA RSL DEB TRC WAT IOI IOO PKY SSK KMC DTF RAS MOP PIN " +
  "TWR TRE COM WRS RDS PRS PUN BRA CTL STR CLK DTH CDP TIN TCE WRM LGD LGC IPR"
).split(" ");

/**
 * The 9020 monitor's system symbols (Table E-1), with their SVC numbers. The manual's sample listing shows those of SYSRET
 * and SYSEOJ. The rest are numbered from 32, in the table's order.
 */
export const SYSTEM_SYMBOLS: ReadonlyMap<string, number> = new Map([
  ["SYSRET", 0x19],
  ["SYSEOJ", 0x1b],
  ...UNNUMBERED.map((name, index): [string, number] => [`SYS${name}`, 32 + index]),
]);
