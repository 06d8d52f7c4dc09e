import { length } from '../../math/plane.ts';
import type { PointStates, Quantity } from '../equation.ts';
import { perFace, STRAIN, type Law } from './body.ts';
import type { Body, ElasticUnits } from './problem.ts';

/** A symmetric tensor at one point. z is across the plane, or round the axis. */
interface Tensor {
  xx: number;
  yy: number;
  zz: number;
  xy: number;
}

const centre = ({ xx, yy }: Tensor): number => (xx + yy) / 2;
const radius = ({ xx, yy, xy }: Tensor): number => length((xx - yy) / 2, xy);
const largest = (s: Tensor): number => Math.max(centre(s) + radius(s), s.zz);
const least = (s: Tensor): number => Math.min(centre(s) - radius(s), s.zz);
const middle = (s: Tensor): number => Math.max(centre(s) - radius(s), Math.min(centre(s) + radius(s), s.zz));
const mises = (s: Tensor): number => length(centre(s) - s.zz, Math.sqrt(3) * radius(s));

type Reader = (tensor: Tensor) => number;

/** Works out Hooke's law at points of one face. */
class Hooke {
  private readonly body: Body;
  private readonly laws: readonly Law[];
  private readonly tensor: Tensor = { xx: 0, yy: 0, zz: 0, xy: 0 };
  private lambda = new Float64Array(0);
  private mu = this.lambda;
  private thermal = this.lambda;

  constructor(body: Body) {
    this.body = body;
    this.laws = perFace(body, (law) => law);
  }

  stresses(states: PointStates, read: Reader, out: Float64Array): void {
    this.takeLaw(states);
    const { tensor, lambda, mu, thermal } = this;
    const { strains } = states;
    const [xx, yy, shear, hoop] = [
      strains[STRAIN.xx],
      strains[STRAIN.yy],
      strains[STRAIN.shear],
      strains.at(STRAIN.hoop),
    ];
    const isSheet = this.body.idealisation === 'plane-stress';
    for (let i = 0; i < states.count; i++) {
      const zz = hoop ? hoop[i] : 0;
      const even = lambda[i] * (xx[i] + yy[i] + zz) - thermal[i];
      tensor.xx = even + 2 * mu[i] * xx[i];
      tensor.yy = even + 2 * mu[i] * yy[i];
      tensor.zz = isSheet ? 0 : even + 2 * mu[i] * zz;
      tensor.xy = mu[i] * shear[i];
      out[i] = read(tensor);
    }
  }

  /** The strain across the plane, which in a sheet is what leaves no stress there. */
  across(states: PointStates, out: Float64Array): void {
    const { count, strains } = states;
    if (this.body.idealisation === 'axisymmetric') return out.set(strains[STRAIN.hoop].subarray(0, count));
    out.fill(0, 0, count);
    if (this.body.idealisation === 'plane-strain') return;
    this.takeLaw(states);
    const { lambda, mu, thermal } = this;
    for (let i = 0; i < count; i++)
      out[i] = (thermal[i] - lambda[i] * (strains[STRAIN.xx][i] + strains[STRAIN.yy][i])) / (2 * mu[i]);
  }

  private takeLaw({ count, face, x, y }: PointStates): void {
    for (const key of ['lambda', 'mu', 'thermal'] as const) {
      if (this[key].length < count) this[key] = new Float64Array(count);
      this.laws[face][key].over(count, x, y, this[key]);
    }
  }
}

/** Displacements, stresses and strains. The principal stresses count the one across the plane. */
export function elasticQuantities(body: Body, units?: ElasticUnits): Quantity[] {
  const hooke = new Hooke(body);
  const isRound = body.idealisation === 'axisymmetric';
  const [x, y, z] = isRound ? ['Radial', 'Axial', 'Hoop'] : ['x', 'y', 'z'];
  const along = (direction: string, what: string): string =>
    isRound ? `${direction} ${what.toLowerCase()}` : `${what} in ${direction}`;
  const stress = (name: string, label: string, read: Reader): Quantity => ({
    name,
    label,
    unit: units?.stress,
    readsStrains: true,
    fill: (states, out) => hooke.stresses(states, read, out),
  });
  const strain = (name: string, label: string, index: number, factor = 1): Quantity => ({
    name,
    label,
    readsStrains: true,
    fill({ count, strains }, out) {
      for (let i = 0; i < count; i++) out[i] = factor * strains[index][i];
    },
  });
  const component = (name: string, direction: string, unknown: number): Quantity => ({
    name,
    label: along(direction, 'Displacement'),
    unit: units?.length,
    unknown,
    readsStrains: false,
    fill: ({ count, values }, out) => out.set(values[unknown].subarray(0, count)),
  });
  return [
    stress('mises', 'Von Mises stress', mises),
    {
      name: 'displacement',
      label: 'Displacement',
      unit: units?.length,
      readsStrains: false,
      fill({ count, values }, out) {
        for (let i = 0; i < count; i++) out[i] = length(values[0][i], values[1][i]);
      },
    },
    component('ux', x, 0),
    component('uy', y, 1),
    stress('s1', 'Largest principal stress', largest),
    stress('s2', 'Middle principal stress', middle),
    stress('s3', 'Least principal stress', least),
    stress('tresca', 'Tresca stress', (s) => largest(s) - least(s)),
    stress('sxx', along(x, 'Stress'), (s) => s.xx),
    stress('syy', along(y, 'Stress'), (s) => s.yy),
    stress('szz', along(z, 'Stress'), (s) => s.zz),
    stress('sxy', 'Shear stress', (s) => s.xy),
    strain('exx', along(x, 'Strain'), STRAIN.xx),
    strain('eyy', along(y, 'Strain'), STRAIN.yy),
    { name: 'ezz', label: along(z, 'Strain'), readsStrains: true, fill: (states, out) => hooke.across(states, out) },
    strain('exy', 'Shear strain', STRAIN.shear, 1 / 2),
  ];
}
