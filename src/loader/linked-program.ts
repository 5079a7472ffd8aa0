import type { Position } from "../diagnostics/diagnostic.js";
import type { EsdType, RldItem } from "../media/object-cards.js";
import type { OnCard } from "./object-module.js";

/** A control section, a common area, a pseudo-register or an external reference, as the whole program has it. */
export interface LinkedSymbol extends OnCard {
  type: Exclude<EsdType, "LD">;
  readonly name: string;
  /** In storage. For a pseudo-register, its offset; for a reference, its target's address, or 0. */
  address: number;
  length: number;
  alignment?: number;
}

export interface LinkedSection extends LinkedSymbol {
  assembledAddress: number;
  readonly labels: { readonly name: string; readonly address: number }[];
  /** Whether automatic call brought it from a library. */
  readonly called: boolean;
}

/** An address constant, at its address in storage. */
export interface LinkedConstant extends Pick<RldItem, "address" | "length" | "type" | "subtract"> {
  readonly section: LinkedSymbol;
  /** A CXD constant has none. */
  readonly target?: LinkedSymbol;
}

export interface LinkedProgram {
  /** From address 0 to `end`. */
  readonly storage: Uint8Array;
  readonly start: number;
  readonly end: number;
  readonly entry: number;
  readonly sections: readonly LinkedSection[];
  readonly commons: readonly LinkedSymbol[];
  readonly pseudoRegisters: readonly LinkedSymbol[];
  readonly references: readonly LinkedSymbol[];
  readonly unresolved: readonly LinkedSymbol[];
  readonly constants: readonly LinkedConstant[];
}

export interface EntryRequest {
  readonly name: string;
  readonly at?: Position;
}
