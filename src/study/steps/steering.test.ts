import { describe, expect, test } from 'vitest';
import { reportOf } from '../../kernel/base/fault.ts';
import { meshDefects } from '../../kernel/geometry/validate.ts';
import { blockOf } from '../../kernel/mesh/mesh.ts';
import { centroidOf } from '../../kernel/mesh/triangles.ts';
import type { Frame } from '../frame.ts';
import { SQUARE } from '../physics/problems.testkit.ts';
import { runStudy } from '../runStudy.ts';
import type { Study, WrittenShape, WrittenStep } from '../schema.ts';

type Options = Omit<Extract<WrittenStep, { type: 'adapt' }>, 'type'>;

const GEOMETRY: WrittenShape[] = [
  SQUARE,
  { name: 'east', type: 'rectangle', from: [0.5, 0], to: [1, 1], mode: 'region' },
];
const HILL: Study['physics'] = { type: 'poisson', exact: 'sin(pi * x) * sin(pi * y)' };
const DRUM: Study['physics'] = { type: 'eigenmodes', count: 2, conditions: [{ on: '*', value: 0 }] };

function run(options: Options, physics = HILL): Promise<Frame> {
  const steps: WrittenStep[] = [
    { type: 'mesh', size: 0.25 },
    { type: 'adapt', tolerance: 10, ...options },
  ];
  return runStudy({ version: 1, geometry: GEOMETRY, physics, steps });
}

const estimateOf = async (options: Options, physics = HILL): Promise<number> =>
  (await run(options, physics)).report.estimate!;
const byIndicators = (...indicators: NonNullable<Options['indicators']>): Options => ({
  estimator: 'expression',
  indicators,
});

function shareInEast({ mesh }: Frame): number {
  const block = blockOf(mesh, 'triangle');
  return (
    block.entities.filter((_, cell) => centroidOf(mesh.points, block, cell)[0] > 0.5).length / block.entities.length
  );
}

describe('indicators', () => {
  test('"error" alone is zz, and weighted squares add up', async () => {
    const zz = await estimateOf({});
    expect(await estimateOf(byIndicators({ expression: 'error' }))).toBeCloseTo(zz, 12);
    const both = byIndicators({ expression: '2 * error', weight: 2 }, { expression: 'error' });
    expect(await estimateOf(both)).toBeCloseTo(3 * zz, 12);
  });

  test('one that reads h is integrated as it stands, over its own regions', async () => {
    expect(await estimateOf(byIndicators({ expression: 'x * h / h', within: 'east' }))).toBeCloseTo(
      Math.sqrt(7 / 24),
      12,
    );
  });

  test('a field alone draws cells to where it is large, whatever its units', async () => {
    const [small, large] = await Promise.all(
      ['u * x^4', '1024 * u * x^4'].map((expression) => run({ ...byIndicators({ expression }), tolerance: 0.04 })),
    );
    expect(small.report.stop).toBe('tolerance');
    expect(shareInEast(small)).toBeGreaterThan(0.8);
    expect(large.report.cells).toBe(small.report.cells);
    expect(meshDefects(small.mesh, small.model)).toEqual([]);
  });

  test("they read fields that follow from the whole solution, such as a plate's shear force", async () => {
    const plate: Study['physics'] = {
      type: 'plate',
      thickness: 0.1,
      load: 1,
      conditions: [{ on: '*', support: 'hard' }],
    };
    expect(await estimateOf(byIndicators({ expression: 'h * qx' }), plate)).toBeGreaterThan(0.01);
  });

  test('another estimator says that it leaves them out', async () => {
    expect((await run({ indicators: [{ expression: 'u' }] })).notes.at(-1)!.text).toMatch(/left out/);
  });
});

test.each(['zz', 'residual'] as const)(
  '%s within a region refines only there, and counts only that',
  async (estimator) => {
    const frame = await run({ estimator, within: 'east', tolerance: 0.04 });
    expect(shareInEast(frame)).toBeGreaterThan(0.85);
    expect(Math.abs(frame.report.effectivity! - 1)).toBeLessThan(0.2);
  },
);

test('weights over modes are relative, and a mode past the list counts for nothing', async () => {
  const { estimate, energy, eigenvalues } = (await run({}, DRUM)).report;
  expect(await estimateOf({ modeWeights: [3, 3] }, DRUM)).toBeCloseTo(estimate!, 10);
  const alone = await Promise.all([[5], [0, 1]].map((modeWeights) => estimateOf({ modeWeights }, DRUM)));
  const squares = alone.map((own, mode) => (own ** 2 * eigenvalues![mode]) / energy!);
  expect(squares[0] + squares[1]).toBeCloseTo(estimate! ** 2, 10);
  expect(squares[1]).toBeGreaterThan(2 * squares[0]);
});

test.each<[Options, Study['physics'], RegExp, unknown[]]>([
  [{ estimator: 'expression' }, HILL, /needs an indicator/, ['indicators']],
  [byIndicators({ expression: 'mises' }), HILL, /mises/, ['indicators', 0, 'expression']],
  [byIndicators({ expression: 'sqrt(x - 0.5)' }), HILL, /not a finite number/, ['indicators', 0, 'expression']],
  [{ within: 'west' }, HILL, /west/, ['within']],
  [{ modeWeights: [1] }, HILL, /Only eigenmodes/, ['modeWeights']],
  [{ modeWeights: [1, 1, 1] }, DRUM, /3 weights/, ['modeWeights']],
  [{ modeWeights: [0] }, DRUM, /more than 0/, ['modeWeights']],
])('refuses %j', async (options, physics, text, path) => {
  const fault = await run(options, physics).then(() => undefined, reportOf);
  expect(JSON.stringify(fault)).toMatch(text);
  expect(fault!.place.path).toEqual(['steps', 1, ...path]);
});
