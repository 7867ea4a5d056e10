export function lineEndOf(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end === -1 ? text.length : end;
}

/** The first offset from `from` on, and at most `limit`, that holds none of these characters. */
export function skipForward(text: string, from: number, limit: number, characters: string): number {
  let at = from;
  while (at < limit && characters.includes(text.charAt(at))) at++;
  return at;
}

export function skipBack(text: string, from: number, limit: number, characters: string): number {
  let at = from;
  while (at > limit && characters.includes(text.charAt(at - 1))) at--;
  return at;
}
