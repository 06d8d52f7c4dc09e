import type { Place } from '../../base/fault.ts';
import type { Datum } from '../../fem/coefficient.ts';
import type { Model } from '../../geometry/model.ts';
import type { Point } from '../../math/plane.ts';

/** The unknown functions: the right-handed rotations about x and y, and the deflection along z. */
export const [RX, RY, W] = [0, 1, 2];

/** `soft` holds the deflection alone, `hard` also the twist of the edge, and `symmetry` only the slope across it. */
export type PlateSupport = 'soft' | 'hard' | 'clamped' | 'symmetry';

export interface PlateMaterial {
  readonly young: Datum;
  readonly poissonRatio: Datum;
  readonly thickness: Datum;
}

export interface PlateCondition {
  readonly edges: readonly number[];
  readonly at?: Point;
  readonly support?: PlateSupport;
  /** What a support holds the deflection to. */
  readonly deflection?: Datum;
  /** Along z: for each unit of length on a side, and a total at a point. */
  readonly force?: Datum;
  /** The bending moment on a side, for each unit of length. A positive one sags. */
  readonly moment?: Datum;
  readonly place: Place;
}

export interface PlateProblem {
  readonly model: Model;
  /** Of the rotations. That of the deflection is one higher. */
  readonly order: number;
  /** For each face. Equal ones are one object. */
  readonly materials: readonly PlateMaterial[];
  /** The pressure along z on each face. Without it, `exact` gives the loads. */
  readonly loads?: readonly (Datum | undefined)[];
  /** The pressure of an elastic bed for each unit of deflection. */
  readonly foundation?: readonly (Datum | undefined)[];
  readonly conditions: readonly PlateCondition[];
  /** For each unknown function. */
  readonly exact?: readonly Datum[];
}
