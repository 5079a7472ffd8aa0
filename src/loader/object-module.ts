import type { Position } from "../diagnostics/diagnostic.js";
import type { EndCard, EsdItem, RldItem } from "../media/object-cards.js";

/** The card that something came from. */
export interface OnCard {
  readonly at: Position;
}

/** `address` is the value that the module's text assumes for the symbol. */
export interface ModuleSymbol extends EsdItem, OnCard {
  /** For a section of a load module, the address that it had in its listing. */
  assembledAddress?: number;
}

export interface Text extends OnCard {
  readonly esdId: number;
  readonly address: number;
  readonly bytes: Uint8Array;
}

/** What one assembly punched, from its first ESD card to its END card. */
export interface ObjectModule extends OnCard {
  readonly type: "module";
  readonly symbols: ModuleSymbol[];
  /** In the order of the cards, so that a REP card overlays what it corrects. */
  readonly text: Text[];
  readonly relocations: (RldItem & OnCard)[];
  end?: EndCard & OnCard & { readonly length: number };
}

export type LoaderControl = OnCard &
  (
    | { readonly type: "SLC"; readonly address: number; readonly name: string }
    | { readonly type: "ICS"; readonly name: string; readonly length: number }
    | { readonly type: "LDT"; readonly name: string }
  );

/** A card that is not the loader's: a statement for the linkage editor, or a stray. */
export interface OtherCard extends OnCard {
  readonly type: "other";
  readonly text: string;
}

export type DeckItem = ObjectModule | LoaderControl | OtherCard;
