/** What a long function yields between stretches of work, so that its driver can draw, pause or cancel. */
export interface Progress<Snapshot = never> {
  /** A word or two for a status line, such as `factorising`. */
  readonly activity: string;
  /** How much of that is done, from 0 to 1, where that is known. */
  readonly share?: number;
  /** Builds a copy of the unfinished result. Valid only until the work is resumed; nothing is built unless it is called. */
  readonly snapshot?: () => Snapshot;
}

/** A long function. It should yield about every 10 ms, between calls of plain hot functions. */
export type Work<Result, Snapshot = never> = Generator<Progress<Snapshot>, Result, void>;

/** Runs work to its end with nobody watching. */
export function finish<Result>(work: Generator<unknown, Result, void>): Result {
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
  }
}
