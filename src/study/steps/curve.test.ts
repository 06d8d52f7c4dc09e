import { describe, expect, test } from 'vitest';
import { meshDefects } from '../../kernel/geometry/validate.ts';
import { blockOf } from '../../kernel/mesh/mesh.ts';
import { jacobianRatios } from '../../kernel/quality/cellJacobians.ts';
import type { Frame } from '../frame.ts';
import { framesOf, lastOf, manufactured, SQUARE, type Problem } from '../physics/problems.testkit.ts';

const ANNULUS = manufactured(
  [
    { name: 'rim', type: 'circle', center: [0, 0], radius: 2 },
    { name: 'hole', type: 'circle', center: [0, 0], radius: 1, mode: 'subtract' },
  ],
  'log(hypot(x, y)) + x / (x^2 + y^2)',
);
const LAYERS = { type: 'layers' as const, walls: ['hole'], firstHeight: 1e-5, growth: 1.8 };

const textOf = ({ notes }: Frame): string => notes.map(({ text }) => text).join(' ');

function expectSound(frame: Frame, order: number): void {
  expect(meshDefects(frame.mesh, frame.model)).toEqual([]);
  expect(new Set(frame.mesh.blocks.map((block) => block.order))).toEqual(new Set([order]));
  expect(textOf(frame)).not.toContain('straightened');
}

test('curves layers on both sides of an outline, and layers that slide along a curve', async () => {
  const core = { name: 'core', type: 'circle', center: [0.5, 0.5], radius: 0.25 } as const;
  const problems: Problem[] = [
    { geometry: [SQUARE, { ...core, center: [0.5, 0.5], mode: 'region' }] },
    { geometry: [ANNULUS.geometry[0], { ...core, center: [2, 0], radius: 0.8, mode: 'subtract' }] },
  ];
  for (const problem of problems) {
    const frame = await lastOf(problem, { ...LAYERS, walls: ['core'] }, { type: 'curve', order: 4 });
    expectSound(frame, 4);
    expect(Math.min(...jacobianRatios(frame.mesh))).toBeGreaterThan(0.2);
    expect(frame.report.curvedShare).toBeGreaterThan(0.05);
    expect(frame.report.mended).toBeLessThan(10);
  }
});

test('curving only the boundary falls short, and a solve after it gets valid cells', async () => {
  const frames = await framesOf(ANNULUS, LAYERS, { type: 'curve', method: 'boundary' }, { type: 'solve' });
  const [folded, solved] = frames.slice(-2);
  const invalid = jacobianRatios(folded.mesh).filter((bound) => bound <= 0).length;
  expect(folded.notes).toMatchObject([{ kind: 'short', text: expect.stringContaining(`${invalid} cells invalid`) }]);
  expectSound(solved, 2);
  expect(textOf(solved)).toMatch(/curved by Vector-Adding/);
});

describe.each([1, 2])('elements of order %i', (order) => {
  test.each([3, 4])('converge at their rate on cells of order %i', async (cellOrder) => {
    const adapt = { type: 'adapt', method: 'uniform', tolerance: 1e-9, maxDofs: 3000 } as const;
    const mesh = { type: 'mesh', size: 0.7, curvatureAngle: 30 } as const;
    const frames = await framesOf({ ...ANNULUS, order }, mesh, { type: 'curve', order: cellOrder }, adapt);
    const [coarse, fine] = frames.slice(-2).map((frame) => frame.report);
    expectSound(frames.at(-1)!, cellOrder);
    expect(Math.abs(Math.log2(coarse.error! / fine.error!) - order)).toBeLessThan(0.15);
    expect(Math.abs(fine.estimate! / fine.error! - 1)).toBeLessThan(0.15);
  });

  test('converge at their rate on cubic layers', async () => {
    const steps = [
      { ...LAYERS, cells: 'triangle' },
      { type: 'curve', order: 3 },
      { type: 'solve' },
      { type: 'refine' },
      { type: 'solve' },
    ] as const;
    const frames = await framesOf({ ...ANNULUS, order }, ...steps);
    const [coarse, fine] = frames.filter(({ report }) => report.error).map((frame) => frame.report);
    expectSound(frames.at(-1)!, 3);
    expect(Math.abs(Math.log2(coarse.error! / fine.error!) - order)).toBeLessThan(0.15);
  });
});

test('adaptation on cubic layers meets its tolerance, and an output is read within the first layer', async () => {
  const [radius, angle] = [1 + 5e-6, 0.1];
  const at: [number, number] = [radius * Math.cos(angle), radius * Math.sin(angle)];
  const problem = {
    ...manufactured(ANNULUS.geometry, 'log(hypot(x, y))'),
    order: 2,
    outputs: { near: { value: 'u', at } },
  };
  const frames = await framesOf(problem, LAYERS, { type: 'curve', order: 3 }, { type: 'adapt', tolerance: 2e-4 });
  const { report, notes } = frames.at(-1)!;
  expectSound(frames.at(-1)!, 3);
  expect(report.iteration).toBeGreaterThan(0);
  expect(notes.filter(({ kind }) => kind === 'short')).toEqual([]);
  expect(report.error! / Math.sqrt(report.energy!)).toBeLessThan(2.2e-4);
  expect(report.outputs!.near / Math.log(radius)).toBeCloseTo(1, 1);
});

test('bisection of every cell cuts the quads, and keeps the order', async () => {
  const frame = await lastOf(ANNULUS, LAYERS, { type: 'curve', order: 3 }, { type: 'refine', method: 'bisection' });
  expectSound(frame, 3);
  expect(blockOf(frame.mesh, 'quad').entities).toHaveLength(0);
  expect(textOf(frame)).toContain('quads are cut in two');
  expect(textOf(frame)).not.toContain('stay whole');
});
