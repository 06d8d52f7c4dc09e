import { expect, test } from 'vitest';
import { exactArea } from '../../kernel/geometry/models.testkit.ts';
import { meshDefects } from '../../kernel/geometry/validate.ts';
import { runStudy } from '../runStudy.ts';

// Shapes on a lattice, each shaken by about the tolerance, so that corners fall just too far apart to merge.
const SHAKEN = {
  'a circle is not taken for the tiny strand between its ends': [
    { type: 'circle', mode: 'add', center: [4.000000004087332, 2.000000008910405], radius: 4.000000003886986 },
    {
      type: 'ellipse',
      mode: 'region',
      center: [-4.989521387033165e-9, 5.9999999923839145],
      radii: [2.000000003830008, 0.999999996058196],
    },
    {
      type: 'path',
      mode: 'add',
      d: 'M 8.000000004155343,8.000000009771636 L 7.999999994079601,2.000000000015245 Q 5.999999995306157,7.999999998657956 7.999999998007702,-4.55391506664455e-9 A 2 2 0 1 0 2.00000000198121,6.000000001951338 C 8.428708263672888e-9,7.999999990811105 2.0000000046611732,6.000000007756374 5.9999999902435865,7.999999996728299 Z',
    },
    {
      type: 'rectangle',
      mode: 'add',
      from: [5.9999999916379885, 2.0000000062321304],
      to: [6.999999992866677, 3.0000000082280005],
    },
    { type: 'circle', mode: 'subtract', center: [5.999999999564939, 7.999999996577585], radius: 1.9999999962014257 },
  ],
  'no edge is left without length': [
    {
      type: 'path',
      mode: 'add',
      d: 'M 7.999999985471329,1.9999999917252138 L 3.999999994799719,2.0000000245538265 Q 2.0000000208995266,4.000000024155854 5.999999972543018,4.0000000209467235 A 2 2 0 0 1 4.717463473789393e-9,5.999999988971144 C 4.000000023129542,7.999999970976303 5.999999973130557,4.0000000054340425 4.000000024871782,5.999999986786116 Z',
    },
    {
      type: 'ellipse',
      mode: 'add',
      center: [3.999999986122768, 6.000000022833099],
      radii: [3.9999999968104385, 1.9999999932399681],
    },
    { type: 'circle', mode: 'region', center: [7.610294851474463e-9, 4.00000002688179], radius: 4.000000012682095 },
    {
      type: 'rectangle',
      mode: 'add',
      from: [1.999999977549437, 1.999999991141689],
      to: [2.999999991859239, 3.999999993172591],
    },
    { type: 'circle', mode: 'add', center: [7.99999999336025, 7.999999979599545], radius: 3.999999997393878 },
  ],
};

const meshed = (geometry) => runStudy({ version: 1, geometry, steps: [{ type: 'mesh' }] });

test.each(Object.entries(SHAKEN))('%s', async (_, geometry) => {
  const onLattice = JSON.stringify(geometry).replace(/-?\d+\.\d+(e-\d+)?/g, (value) =>
    String(Math.round(Number(value))),
  );
  const { model, mesh } = await meshed(geometry);
  expect(meshDefects(mesh, model)).toEqual([]);
  expect(exactArea(model)).toBeCloseTo(exactArea((await meshed(JSON.parse(onLattice))).model), 4);
});
