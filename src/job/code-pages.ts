import { fromUtf8, utf8 } from "../media/bytes.js";
import { CARD_WIDTH } from "../media/deck.js";
import { type CodePage, type CodePageName, CP037, codePage } from "../media/ebcdic.js";
import { isTape } from "../media/tape.js";
import { decodeText, isEbcdic } from "../media/text-encoding.js";

// Steps know only code page 037. Under another, text is respelt on its way in and out, so that they get the right bytes.

function respelt(text: string, from: CodePage, to: CodePage): Uint8Array {
  return utf8(
    text.replace(/[!-\xff]/g, (letter) => String.fromCharCode(to.fromEbcdic[from.toEbcdic[letter.charCodeAt(0)]])),
  );
}

export function textComingIn(bytes: Uint8Array, page: CodePageName = "037"): Uint8Array {
  if (page === "037" || isTape(bytes) || isEbcdic(bytes, CARD_WIDTH)) return bytes;
  return respelt(decodeText(bytes), codePage(page), CP037);
}

export function textGoingOut(bytes: Uint8Array, page: CodePageName = "037"): Uint8Array {
  return page === "037" ? bytes : respelt(fromUtf8(bytes), CP037, codePage(page));
}
