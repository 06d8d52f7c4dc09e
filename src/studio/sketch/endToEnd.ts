/** Orders pieces so that each starts where the one before it ends, wherever one does. */
export function endToEnd(
  pieces: readonly number[],
  startOf: (piece: number) => number,
  endOf: (piece: number) => number,
): number[] {
  const startingAt = new Map(pieces.map((piece) => [startOf(piece), piece]));
  const ends = new Set(pieces.map(endOf));
  const heads = pieces.filter((piece) => !ends.has(startOf(piece)));
  const ordered = new Set<number>();
  for (const head of [...heads, ...pieces]) {
    let piece: number | undefined = head;
    for (; piece !== undefined && !ordered.has(piece); piece = startingAt.get(endOf(piece))) ordered.add(piece);
  }
  return [...ordered];
}
