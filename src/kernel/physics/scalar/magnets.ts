import type { Work } from '../../base/work.ts';
import { assembleLoad } from '../../fem/assemble.ts';
import { mapShared } from '../../fem/byEntity.ts';
import { Datum } from '../../fem/coefficient.ts';
import type { Strain } from '../../fem/energy.ts';
import { byX, byY, overX, value, type Integral } from '../../fem/form.ts';
import { sumOf } from '../../linear/vectors.ts';
import { formulaOf } from '../../math/expression/compile.ts';
import type { Formula } from '../../math/formula.ts';
import type { Solution } from '../equation.ts';
import { GRADIENT } from './tensor.ts';
import { valuesAt, workspace, type VectorField } from './vectorFields.ts';

/** In H/m. */
export const VACUUM_PERMEABILITY = 4e-7 * Math.PI;

/** H = reluctivity · (B − remanence), on some faces. */
export interface MagneticMaterial {
  readonly reluctivity: Formula;
  readonly remanence?: readonly [Formula, Formula];
}

/**
 * B = curl A, for a potential across the plane. A plane one points out of the screen. One about the y axis points into the
 * screen, which is the right-handed sense about y.
 */
export class MagneticField {
  /** By is `-sense` times the first over `metres`, and Bx is `sense` times the second. */
  readonly strains: readonly Strain[];
  private readonly sense: number;
  private readonly materials: readonly MagneticMaterial[];
  private readonly metres: number;
  private readonly extent: Formula;
  private readonly room = workspace(1);

  /** `materials` are by face. `metres` is the unit of length, and `extent` the body's size across the plane. */
  constructor(materials: readonly MagneticMaterial[], body: { isRound: boolean; metres: number; extent: Formula }) {
    this.strains = body.isRound ? [[{ operand: byX() }, { operand: overX() }], [{ operand: byY() }]] : GRADIENT;
    this.sense = body.isRound ? -1 : 1;
    this.materials = materials;
    this.metres = body.metres;
    this.extent = body.extent;
  }

  readonly fluxDensity: VectorField = ({ count, strains }, alongX, alongY) => {
    const factor = this.sense / this.metres;
    for (let i = 0; i < count; i++) {
      alongX[i] = factor * strains[1][i];
      alongY[i] = -factor * strains[0][i];
    }
  };

  readonly strength: VectorField = (states, alongX, alongY) => {
    const { reluctivity, remanence } = this.materials[states.face];
    const [data] = this.room(states.count);
    this.fluxDensity(states, alongX, alongY);
    for (const [axis, part] of [alongX, alongY].entries()) {
      if (remanence) {
        valuesAt(remanence[axis], states, data);
        for (let i = 0; i < states.count; i++) part[i] -= data[i];
      }
      valuesAt(reluctivity, states, data);
      for (let i = 0; i < states.count; i++) part[i] *= data[i];
    }
  };

  /** ∫ reluctivity · remanence · curl v. It holds the currents on a magnet's sides, so those need no integral of their own. */
  load(): Integral[] {
    return [0, 1].flatMap((axis): Integral[] => {
      const factor = (axis === 0 ? this.sense : -this.sense) * this.metres;
      const products = this.strains[1 - axis].map(({ operand }) => ({ test: operand, factor }));
      return this.overMagnets((remanence) => remanence[axis], products);
    });
  }

  /** ½ ∫ μ H², which in a magnet counts from its remanent state. */
  *storedEnergy({ unknowns: [{ space, values }], energy }: Solution): Work<number> {
    const squares = this.overMagnets(([p, q]) => formulaOf('p^2 + q^2', { p, q }), [{ test: value() }]);
    if (squares.length === 0) return energy / 2;
    const work = (yield* assembleLoad([space], this.load())).reduce((sum, load, dof) => sum + load * values[dof], 0);
    return Math.max(0, energy / 2 - work + (this.metres ** 2 * sumOf(yield* assembleLoad([space], squares))) / 2);
  }

  private overMagnets(
    densityOf: (remanence: readonly [Formula, Formula]) => Formula,
    products: Integral['products'],
  ): Integral[] {
    const { extent } = this;
    const coefficients = mapShared(this.materials, ({ reluctivity, remanence }) => {
      return (
        remanence &&
        new Datum(formulaOf('density * reluctivity * extent', { density: densityOf(remanence), reluctivity, extent }))
      );
    });
    return coefficients.some(Boolean) ? [{ over: 'cells', coefficients, products }] : [];
  }
}
