import type { Showing } from '../../kernel/physics/showing.ts';

export interface Wording {
  readonly label: string;
  readonly unit?: string;
}

/** What the studio and the terminal need to speak of a solution in the words of its physics. Plain data. */
export interface Words extends Showing {
  /** By name, in the order to offer them. Modes are the fields `mode1` and on, with two components where they displace. */
  readonly fields: Readonly<Record<string, Wording>>;
  readonly results: Readonly<Record<string, Wording>>;
  /** `point` is where an extreme was found, or where a value is read. */
  readonly outputs: Readonly<Record<string, Wording & { readonly point?: readonly number[] }>>;
  /** The output whose error bar the tolerance is on, where it is not on the energy. */
  readonly converged?: string;
  /** Where gradients are infinite, so that no peak is read there. */
  readonly singularPoints: readonly (readonly number[])[];
}
