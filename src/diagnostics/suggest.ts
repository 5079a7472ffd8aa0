import { distance } from "fastest-levenshtein";

/** The candidate that `word` is most likely a slip for, if any is near enough. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const wanted = word.toUpperCase();
  let best: string | undefined;
  let bestDistance = Math.max(1, Math.floor(wanted.length / 3)) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - wanted.length) >= bestDistance) continue;
    const other = candidate.toUpperCase();
    const edits = isTransposition(wanted, other) ? 1 : distance(wanted, other);
    if (edits < bestDistance && edits < Math.max(wanted.length, 2)) {
      best = candidate;
      bestDistance = edits;
    }
  }
  return best;
}

function isTransposition(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at < a.length - 1 && a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2);
}

/** Gives a hint that names the nearest candidate. */
export type Suggester = (word: string, candidates: () => Iterable<string>) => string | undefined;

/** Looking for a near name is slow, and the terminal shows only the first messages, so it looks `most` times only. */
export function suggester(most: number): Suggester {
  let made = 0;
  return (word, candidates) => {
    const meant = made++ < most ? nearest(word, candidates()) : undefined;
    return meant && `did you mean ${meant}?`;
  };
}
