import { length } from '../../math/plane.ts';
import type { ElasticUnits } from '../elastic/problem.ts';
import type { Quantity } from '../equation.ts';
import { unknownQuantity } from '../quantities.ts';
import { RX, RY, W } from './problem.ts';
import type { Section } from './section.ts';

type Reader = (xx: number, yy: number, xy: number, thickness: number) => number;

const radius = (xx: number, yy: number, xy: number): number => length((xx - yy) / 2, xy);

/** The deflection and rotations, the moments for each unit of length, and the stress that they give at the surface. */
export function plateQuantities(sections: readonly Section[], units?: ElasticUnits): Quantity[] {
  let [twisting, coupling, thickness] = [0, 1, 2].map(() => new Float64Array(0));
  const perLength = units && `${units.force}·${units.length}/${units.length}`;
  const ofMoments = (name: string, label: string, read: Reader, unit = perLength): Quantity => ({
    name,
    label,
    unit,
    readsStrains: true,
    fill({ count, face, x, y, strains: [xx, yy, xy] }, out) {
      if (twisting.length < count) [twisting, coupling, thickness] = [0, 1, 2].map(() => new Float64Array(count));
      sections[face].twisting.over(count, x, y, twisting);
      sections[face].coupling.over(count, x, y, coupling);
      sections[face].thickness.over(count, x, y, thickness);
      for (let i = 0; i < count; i++) {
        const even = -coupling[i] * (xx[i] + yy[i]);
        out[i] = read(even - twisting[i] * xx[i], even - twisting[i] * yy[i], (-twisting[i] * xy[i]) / 2, thickness[i]);
      }
    },
  });
  const mises: Reader = (xx, yy, xy, t) => (6 / t ** 2) * length((xx + yy) / 2, Math.sqrt(3) * radius(xx, yy, xy));
  return [
    unknownQuantity(W, { name: 'w', label: 'Deflection', unit: units?.length }),
    ofMoments('mises', 'Von Mises stress at the surface', mises, units?.stress),
    ofMoments('mxx', 'Bending moment along x', (xx) => xx),
    ofMoments('myy', 'Bending moment along y', (_, yy) => yy),
    ofMoments('mxy', 'Twisting moment', (_, __, xy) => xy),
    ofMoments('m1', 'Largest principal moment', (xx, yy, xy) => (xx + yy) / 2 + radius(xx, yy, xy)),
    ofMoments('m2', 'Least principal moment', (xx, yy, xy) => (xx + yy) / 2 - radius(xx, yy, xy)),
    unknownQuantity(RX, { name: 'rx', label: 'Rotation about x', unit: 'rad' }),
    unknownQuantity(RY, { name: 'ry', label: 'Rotation about y', unit: 'rad' }),
  ];
}
