import type { Place } from '../../base/fault.ts';
import type { Remark } from '../../base/remark.ts';
import type { Datum } from '../../fem/coefficient.ts';
import type { Model } from '../../geometry/model.ts';
import type { Pair, Point } from '../../math/plane.ts';

/** What the plane stands for. A body of revolution turns about the y axis. */
export type Idealisation = 'plane-stress' | 'plane-strain' | 'axisymmetric';

/** An isotropic, linear material, with the state and the thickness that it has on some faces. */
export interface ElasticMaterial {
  readonly young: Datum;
  readonly poissonRatio: Datum;
  readonly thickness: Datum;
  readonly density: Datum;
  readonly heating?: { readonly expansion: Datum; readonly temperature: Datum };
}

export interface Body {
  readonly model: Model;
  readonly idealisation: Idealisation;
  /** For each face. Faces that agree share one. */
  readonly materials: readonly ElasticMaterial[];
}

export interface ElasticCondition {
  /** The edges on which no later condition replaces it; none for one at a point. */
  readonly edges: readonly number[];
  readonly at?: Point;
  /** What the user calls its sides or its point. */
  readonly name: string;
  readonly displacement?: Pair<Datum | undefined>;
  readonly sliding?: boolean;
  readonly spring?: Datum;
  readonly shearSpring?: Datum;
  /** `exact` stands for that of the exact solution. */
  readonly traction?: Pair<Datum | 'exact'>;
  readonly pressure?: Datum;
  readonly force?: Point;
  readonly bearing?: boolean;
  readonly place: Place;
}

/** Small displacements of a linear elastic body, with all names resolved to entities of the model. */
export interface ElasticProblem extends Body {
  readonly order: number;
  /** Of two that fix the same node, the later wins. */
  readonly conditions: readonly ElasticCondition[];
  readonly gravity?: Point;
  readonly bodyForce?: Pair<Datum>;
  readonly exact?: Pair<Datum>;
  /** Whether the force on the cells is whatever `exact` needs. */
  readonly derivesLoad?: boolean;
  readonly remarks: readonly Remark[];
}

/** The labels of a consistent system of units. */
export interface ElasticUnits {
  readonly length: string;
  readonly force: string;
  readonly stress: string;
}
