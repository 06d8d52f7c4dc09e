import type { FaultReport } from '../kernel/base/fault.ts';

/** Exit statuses. An interrupted command ends with 128 plus the signal's number, as shells expect. */
export const STATUS = { done: 0, failed: 1, badInput: 2 } as const;

export function statusOf({ kind }: FaultReport): number {
  return kind === 'input' ? STATUS.badInput : STATUS.failed;
}

export interface Option {
  /** One sentence. */
  readonly help: string;
  /** What the help calls its value. An option without one is a switch. */
  readonly value?: string;
  readonly repeats?: boolean;
  readonly required?: boolean;
  /** For the help, from the table that defines them. */
  readonly choices?: () => readonly string[] | Promise<readonly string[]>;
}

export interface Arguments {
  readonly operands: readonly string[];
  /** The values of each option that was given, in order. A switch has none. */
  readonly options: ReadonlyMap<string, readonly string[]>;
}

/** A row of the table of commands. Parsing, its faults and the help all come from this. */
export interface Command {
  /** One sentence. */
  readonly help: string;
  /** In order. Only the last may repeat. */
  readonly operands: readonly (Option & { readonly value: string })[];
  /** By their names, without the dashes. */
  readonly options: Readonly<Record<string, Option>>;
  /** Resolves to the exit status. */
  run(given: Arguments): Promise<number>;
}
