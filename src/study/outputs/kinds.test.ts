import { expect, test } from 'vitest';
import { SQUARE } from '../physics/problems.testkit.ts';
import { checkStudy } from '../resolveStudy.ts';
import { RunCache } from '../runCache.ts';
import { runStudy } from '../runStudy.ts';
import type { Study, WrittenShape } from '../schema.ts';
import { writeCsv } from './csv.ts';
import { elastic, outputsOf, PRESSED_RING, QUARTER_RING, refusalOf, run, type Posed } from './outputs.testkit.ts';

const CORE: WrittenShape = { name: 'core', type: 'rectangle', from: [0.25, 0.25], to: [0.75, 0.5], mode: 'region' };
/** Quadratic elements hold it exactly. Its top lies at no node. */
const HILL: Posed = {
  geometry: [SQUARE, CORE],
  physics: {
    type: 'poisson',
    order: 2,
    source: 6,
    conditions: [{ on: '*', value: '1 - (x - 0.37)^2 - 2 * (y - 0.61)^2' }],
  },
};
const close = (values: Record<string, number>, digits = 9) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, expect.closeTo(value, digits)]));

test('extremes are those of the polynomial, with their places', async () => {
  const { report, words } = await run({
    ...HILL,
    outputs: {
      top: { max: 'u' },
      ridge: { max: 'u', on: 'plate.left' },
      core: { max: 'u', on: 'core' },
      foot: { min: 'u' },
      rim: { max: 'u', on: 'plate', over: 'outline' },
    },
  });
  const ridge = 1 - 0.37 ** 2;
  expect(report.outputs).toEqual(
    close({ top: 1, ridge, core: 1 - 2 * 0.11 ** 2, foot: 1 - 0.63 ** 2 - 2 * 0.61 ** 2, rim: ridge }),
  );
  expect(words!.outputs.top.point).toEqual([expect.closeTo(0.37, 4), expect.closeTo(0.61, 4)]);
});

test('integrates expressions over areas and sides', async () => {
  const outputs = await outputsOf({
    ...HILL,
    outputs: {
      area: { integral: '1', on: 'core' },
      outline: { integral: '1', on: 'core', over: 'outline' },
      slope: { mean: 'dudx' },
      side: { integral: 'y * dudx', on: 'plate.right' },
    },
  });
  expect(outputs).toEqual(close({ area: 0.125, outline: 1.5, slope: -0.26, side: -0.63 }, 6));
});

test('resolves a weight that is far narrower than the cells', async () => {
  const { spot } = await outputsOf({
    ...HILL,
    outputs: { spot: { integral: 'exp(-((x - 0.8)^2 + (y - 0.8)^2) / 0.03^2)' } },
  });
  expect(spot / (Math.PI * 0.03 ** 2)).toBeCloseTo(1, 3);
});

test('parts the flux at corners between fixed sides, and takes it into a region', async () => {
  const outputs = await outputsOf({
    ...HILL,
    outputs: {
      left: { flux: 'plate.left' },
      top: { flux: 'plate.top' },
      all: { flux: '*' },
      core: { flux: 'core' },
      lid: { flux: 'core.top' },
    },
  });
  expect(outputs).toEqual(close({ left: -0.74, top: -1.56, all: -6, core: -0.75, lid: 0.22 }, 6));
});

test('the fluxes of fixed, loaded and cooled sides balance the source to rounding on any mesh', async () => {
  const sides = ['left', 'right', 'top', 'bottom'];
  const outputs = await outputsOf({
    geometry: [SQUARE],
    physics: {
      type: 'poisson',
      source: 3,
      conditions: [
        { on: ['plate.left', 'plate.bottom'], value: 'x * x' },
        { on: 'plate.top', flux: '2 * x' },
        { on: 'plate.right', transfer: 5, ambient: 1 },
      ],
    },
    outputs: Object.fromEntries(sides.map((side) => [side, { flux: `plate.${side}` }])),
  });
  expect(outputs.top).toBeCloseTo(1, 12);
  expect(sides.reduce((sum, side) => sum + outputs[side], 3)).toBeCloseTo(0, 12);
});

test('forces and moments hold a cantilever, and a loaded side gives its load', async () => {
  const outputs = await outputsOf({
    geometry: [SQUARE],
    physics: elastic(
      [
        { on: 'plate.left', displacement: [0, 0] },
        { on: 'plate.right', traction: [3, -4] },
      ],
      { thickness: 2 },
    ),
    outputs: {
      up: { force: 'plate.left', component: 1 },
      load: { force: 'plate.right', component: 0 },
      size: { force: 'plate.left' },
      turn: { moment: 'plate.left', about: [0, 0.5] },
    },
  });
  expect(outputs).toEqual(close({ up: 8, load: 6, size: 10, turn: 8 }));
});

test('plots a field along a line and along sides', async () => {
  const { curves } = await run(
    {
      geometry: QUARTER_RING,
      physics: PRESSED_RING,
      units: 'mm',
      outputs: {
        radial: {
          value: 'syy',
          along: [
            [0, 0],
            [2, 0],
          ],
        },
        bore: { value: 's1', along: 'bore' },
      },
    },
    0.2,
  );
  const [[distances, stresses], [arcs, hoops]] = curves!.map(({ columns }) => columns.map(({ values }) => values));
  expect([distances[0], distances.at(-1), arcs[0], arcs.at(-1)]).toEqual(
    [1, 2, 0, Math.PI / 2].map((end) => expect.closeTo(end, 3)),
  );
  for (const [i, r] of distances.entries()) expect(stresses[i]).toBeCloseTo((1 + 4 / r ** 2) / 3, 1);
  for (const hoop of hoops) expect(hoop).toBeCloseTo(5 / 3, 1);
  expect(distances).toEqual(distances.toSorted());
  expect(writeCsv(curves![0])).toMatch(/^Distance \[mm\],.*\[MPa\],x \[mm\],y \[mm\]\n/);
});

test('a line follows thin curved layers, and has a gap where it crosses a hole', async () => {
  const { curves } = await runStudy({
    version: 1,
    geometry: QUARTER_RING.slice(0, 2),
    physics: { type: 'poisson', order: 2, conditions: [{ on: '*', value: 'x' }] },
    steps: [{ type: 'layers', walls: 'bore', firstHeight: 1e-3, growth: 2, size: 1 }, { type: 'solve' }],
    outputs: {
      across: {
        value: 'u',
        along: [
          [-1.5, -0.1],
          [1.5, 0.1],
        ],
      },
    },
  });
  const [{ columns, gaps }] = curves!;
  const [, values, xs, ys] = columns.map((column) => [...column.values]);
  expect(gaps).toHaveLength(1);
  expect(values).toEqual(xs.map((x) => expect.closeTo(x, 8)));
  expect(xs.filter((x, i) => Math.hypot(x, ys[i]) < 1.002).length).toBeGreaterThanOrEqual(6);
});

test.each<[NonNullable<Study['outputs']>[string], (string | number)[], RegExp]>([
  [{ max: 'mises' }, ['max'], /mises/],
  [{ integral: 'sqrt(u - 5)' }, ['integral'], /not a number/],
  [{ mean: 'u', on: 'cor' }, ['on'], /cor/],
  [{ force: 'plate.left' }, ['force'], /no force/],
  [{ eigenvalue: 1 }, ['eigenvalue'], /no eigenvalue/],
  [{ intensity: 1, at: [0, 0] }, ['at'], /no stress intensity/],
  [{ result: 'lift' }, ['result'], /no result/],
  [
    {
      value: 'u',
      along: [
        [2, 0],
        [2, 1],
      ],
    },
    ['along'],
    /outside/,
  ],
])('refuses %j at its key', async (output, path, reason) => {
  const fault = await refusalOf({ ...HILL, outputs: { bad: output } });
  expect(fault).toMatchObject({
    kind: 'input',
    reason: expect.stringMatching(reason),
    place: { path: ['outputs', 'bad', ...path] },
  });
});

test.each([
  [{ value: 'u' }, 'at'],
  [{ max: 'u', onn: 'plate' }, 'onn'],
  [{ force: 'plate', component: 0.5 }, 'component'],
  [{ value: 'u', along: [[0, 0]] }, 'along'],
  [{ mean: 'u +' }, 'mean'],
])('blames the right key of %j before any run', (output, key) => {
  expect(checkStudy({ version: 1, steps: [], outputs: { bad: output } })[0].place.path).toEqual([
    'outputs',
    'bad',
    key,
  ]);
});

test('an edit of an output, or of a parameter in it, is not answered from the cache', async () => {
  const cache = new RunCache();
  const top = async (max: string, k: number): Promise<number> => {
    const study: Study = {
      version: 1,
      ...HILL,
      parameters: { k },
      steps: [{ type: 'mesh', size: 1 }, { type: 'solve' }],
      outputs: { top: { max } },
    };
    return (await runStudy(study, { cache })).report.outputs!.top;
  };
  expect([await top('u', 2), await top('k * u', 2), await top('k * u', 3)]).toEqual(
    [1, 2, 3].map((k) => expect.closeTo(k, 8)),
  );
});

test('CSV keeps names as text, and leaves empty what does not apply', () => {
  const first = { step: 0, iteration: 0, vertices: 3, cells: 1, seconds: 1 };
  const second = { ...first, dofs: 6, outputs: { '=a,"b"': -0.5, constructor: 2 }, outputErrors: { '=a,"b"': 1e-9 } };
  expect(writeCsv([first, second]).split('\n')).toEqual([
    `step,iteration,vertices,cells,unknowns,"'=a,""b""","'=a,""b"" error bar",constructor,seconds`,
    '0,0,3,1,,,,,1',
    '0,0,3,1,6,-0.5,1e-9,2,1',
    '',
  ]);
});
