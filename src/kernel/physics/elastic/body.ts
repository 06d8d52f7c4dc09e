import { mapShared } from '../../fem/byEntity.ts';
import { Datum, ZERO, type Sign } from '../../fem/coefficient.ts';
import type { Energy, Strain } from '../../fem/energy.ts';
import { byX, byY, onEdges, overX, value, type ByEntity, type Integral } from '../../fem/form.ts';
import { GuardedDatum } from '../../fem/guardedDatum.ts';
import { formulaOf } from '../../math/expression/compile.ts';
import type { Formula } from '../../math/formula.ts';
import { AXES } from '../../math/plane.ts';
import type { Body, ElasticMaterial, Idealisation } from './problem.ts';

/** σ = λ tr(ε) I + 2 μ ε − thermal I, over the strains of the energy. */
export interface Law {
  readonly lambda: Formula;
  readonly mu: Formula;
  readonly thermal: Formula;
  /** The volume that a unit of the plane's area stands for: the thickness, or the way round the axis. */
  readonly depth: Formula;
}

export function lawOf(idealisation: Idealisation, { young, poissonRatio, thickness, heating }: ElasticMaterial): Law {
  const [E, nu] = [young.formula, poissonRatio.formula];
  // Plane stress lets the sheet thin freely, which takes one of the three directions out of its bulk stiffness.
  const bulk = formulaOf('E / (1 - across * nu)', { E, nu, across: idealisation === 'plane-stress' ? 1 : 2 });
  const [alpha, rise] = heating ? [heating.expansion.formula, heating.temperature.formula] : [0, 0];
  return {
    lambda: formulaOf('bulk * nu / (1 + nu)', { bulk, nu }),
    mu: formulaOf('E / (2 * (1 + nu))', { E, nu }),
    thermal: heating ? formulaOf('rise * alpha * bulk', { rise, alpha, bulk }) : ZERO.formula,
    depth: idealisation === 'axisymmetric' ? formulaOf('turn * x', { turn: 2 * Math.PI }) : thickness.formula,
  };
}

/** Something for each face, made once for each material. */
export function perFace<Item>(body: Body, make: (law: Law, material: ElasticMaterial) => Item): Item[] {
  return mapShared(body.materials, (material) => make(lawOf(body.idealisation, material), material));
}

/** The coefficients that integrate a density over the volume. */
export function overVolume(
  body: Body,
  densityOf: (law: Law, material: ElasticMaterial) => Formula,
  sign?: Sign,
): Datum[] {
  return perFace(body, (law, material) => {
    const density = densityOf(law, material);
    const weighted = formulaOf('density * depth', { density, depth: law.depth });
    // The schema has checked the sign of a constant.
    return sign && density.constant === undefined ? new Datum(weighted, sign) : new GuardedDatum(weighted);
  });
}

/** The coefficients that integrate a density over the area of some edges. An inner edge is as deep as its left face. */
export function overArea(
  body: Body,
  edges: readonly number[],
  density: Formula | number,
  sign?: Sign,
): ByEntity<Datum> {
  const byFace = overVolume(body, () => formulaOf('density', { density }), sign);
  return onEdges(body.model, edges, ({ left }) => byFace[left]);
}

/** Where each strain stands among those of the energy. The shear is the engineer's: twice the tensor's. */
export const STRAIN = { xx: 0, yy: 1, shear: 2, hoop: 3 } as const;

export function strainsOf({ idealisation }: Body): Strain[] {
  const plane = [[{ operand: byX(0) }], [{ operand: byY(1) }], [{ operand: byY(0) }, { operand: byX(1) }]];
  return idealisation === 'axisymmetric' ? [...plane, [{ operand: overX(0) }]] : plane;
}

/** ∫ λ tr(ε)² + 2 μ ε : ε over the volume. */
export function elasticEnergy(body: Body): Energy {
  const strains = strainsOf(body);
  const isStretch = strains.map((_, strain) => +(strain !== STRAIN.shear));
  return {
    strains,
    moduli: [
      {
        coefficients: overVolume(body, ({ mu }) => mu),
        matrix: isStretch.map((own, row) => isStretch.map((_, column) => (row === column ? 1 + own : 0))),
      },
      {
        coefficients: overVolume(body, ({ lambda }) => lambda),
        matrix: isStretch.map((own) => isStretch.map((other) => own * other)),
      },
    ],
  };
}

/** ∫ density u·v over the volume. */
export function massOf(body: Body): Integral[] {
  const coefficients = overVolume(body, (_, { density }) => density.formula, 'not negative');
  return [{ over: 'cells', coefficients, products: AXES.map((axis) => ({ test: value(axis), trial: value(axis) })) }];
}
