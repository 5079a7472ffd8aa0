import type { Assembled } from "./assembly.js";

/** What PRINT, PUSH and POP have said about the listing. */
export class PrintControl {
  private state = { isOn: true, showsGenerated: true, showsData: false };
  private readonly saved: PrintControl["state"][] = [];

  get isOn(): boolean {
    return this.state.isOn;
  }

  get showsData(): boolean {
    return this.state.showsData;
  }

  shows({ record }: Assembled): boolean {
    const isHidden = record.depth > 0 && (!this.state.showsGenerated || record.number === 0);
    return this.state.isOn && !isHidden;
  }

  obey({ record, words = [] }: Assembled): void {
    if (record.type === "push" && words.includes("PRINT")) this.saved.push({ ...this.state });
    if (record.type === "pop" && words.includes("PRINT")) this.state = this.saved.pop() ?? this.state;
    if (record.type !== "print") return;
    for (const word of words) {
      if (word === "ON" || word === "OFF") this.state.isOn = word === "ON";
      if (word === "GEN" || word === "NOGEN") this.state.showsGenerated = word === "GEN";
      if (word === "DATA" || word === "NODATA") this.state.showsData = word === "DATA";
    }
  }
}
