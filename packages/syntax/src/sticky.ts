/** Where a match of the sticky pattern at this offset ends, or -1 if there is none. */
export function skip(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

export function matchesAt(pattern: RegExp, text: string, offset: number): boolean {
  return skip(pattern, text, offset) !== -1;
}
