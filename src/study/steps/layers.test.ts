import { describe, expect, test } from 'vitest';
import { randomWallStudy } from '../../../bench/randomWalls.mjs';
import { meshDefects } from '../../kernel/geometry/validate.ts';
import { blockOf, cellCount, nodeCount } from '../../kernel/mesh/mesh.ts';
import { measureCells } from '../../kernel/quality/measures.ts';
import { runStudy } from '../runStudy.ts';
import { AIR, BOX, grow, hole, largestAngle, linesNamed, pointOf, share, wallPipes, WING } from './layers.testkit.ts';

const isNear = (value, wanted, tolerance) => Math.abs(value / wanted - 1) < tolerance;
const count = (mesh, shape) => blockOf(mesh, shape).entities.length;

describe('layers through the whole domain', () => {
  test('round an airfoil they have the heights asked, are mostly quads, and close on the far field', async () => {
    const { mesh, report, notes } = await grow([AIR, WING], { walls: 'wing', firstHeight: 1e-6 });
    const pipes = wallPipes(mesh);
    expect(pipes).toHaveLength(linesNamed(mesh, 'wing').length);
    expect(pipes.every(({ heights }) => isNear(heights[0], 1e-6, 0.01))).toBe(true);
    for (const { heights, length } of pipes)
      for (const [layer, height] of heights.entries())
        if (length > 20 * height) expect(height / (1e-6 * 1.3 ** layer)).toBeCloseTo(1, 2);
    expect(count(mesh, 'quad')).toBeGreaterThan(10 * count(mesh, 'triangle'));
    expect(report.pocketShare).toBeLessThan(0.005);
    expect(notes).toEqual([]);
  });

  test('triangles have the nodes of the mixed mesh, and no wide angle', async () => {
    const geometry = [BOX, hole('disk', [0.6, 0.5], 0.3), { ...WING, scale: 0.8, translate: [0.92, 0.5] }];
    const [mixed, cut] = await Promise.all(['mixed', 'triangle'].map((cells) => grow(geometry, { cells })));
    expect(cut.mesh.points).toEqual(mixed.mesh.points);
    expect(cellCount(cut.mesh)).toBe(count(mixed.mesh, 'triangle') + 2 * count(mixed.mesh, 'quad'));
    expect(largestAngle(cut.mesh)).toBeLessThan(120);
    expect(Math.min(...measureCells(mixed.mesh, 'jacobianRatio'))).toBeGreaterThan(0.3);
  });

  test('fronts from opposite walls merge halfway, in cells that are about square', async () => {
    const channel = { ...BOX, to: [40, 1] };
    const { mesh, report } = await grow([channel], { walls: ['box.top', 'box.bottom'], firstHeight: 1e-3 });
    for (const { heights, length } of wallPipes(mesh)) {
      expect(heights.reduce((a, b) => a + b)).toBeCloseTo(0.5, 0);
      expect(length / heights.at(-1)).toBeLessThan(3.5);
    }
    expect(report.pocketShare).toBe(0);
  });

  test('any scale and place give as good a mesh', async () => {
    const counts = [];
    for (const [scale, translate] of [[1e-9], [1], [1e9], [1, [5e5, 4e6]]]) {
      const geometry = [AIR, WING].map((shape) => ({ ...shape, scale, translate }));
      const { mesh } = await grow(geometry, { firstHeight: 1e-4 * scale, cells: 'triangle' });
      expect(largestAngle(mesh)).toBeLessThan(115);
      counts.push(cellCount(mesh));
    }
    expect(Math.max(...counts) / Math.min(...counts)).toBeLessThan(1.03);
  });

  test('a cusp between walls is filled without a wide angle', async () => {
    const walls = ['disk', 'box.bottom'];
    const { mesh } = await grow([BOX, hole('disk', [1, 0.3], 0.3)], { walls, firstHeight: 1e-4, cells: 'triangle' });
    expect(largestAngle(mesh)).toBeLessThan(125);
  });

  test('stiffer neighbour springs even out the fronts, and no stiffness makes the mesh invalid', async () => {
    const unevenness = async (options) => {
      const { mesh } = await grow([AIR, WING], { firstHeight: 1e-3, ...options });
      const { rungs, levels } = mesh.layering;
      const lengths = new Map();
      for (let i = 0; i < rungs.length; i += 2) {
        const [a, b] = [pointOf(mesh, rungs[i]), pointOf(mesh, rungs[i + 1])];
        if (levels[rungs[i]] > 1)
          lengths.set(rungs[i], { to: rungs[i + 1], length: Math.hypot(b[0] - a[0], b[1] - a[1]) });
      }
      const steps = [...lengths.values()].flatMap(({ to, length }) =>
        lengths.has(to) ? [Math.abs(Math.log(lengths.get(to).length / length))] : [],
      );
      return steps.reduce((a, b) => a + b) / steps.length;
    };
    expect(await unevenness({ neighbourSpring: 10 })).toBeLessThan(0.8 * (await unevenness({ neighbourSpring: 0.1 })));
    await unevenness({ neighbourSpring: 100, angleSpring: 0.01, extrusionSpring: 0.01 });
  });

  test('snapshots show the built cells alone, with the front that bounds them', async () => {
    const snapshots = [];
    const onProgress = ({ snapshot }) => snapshot && snapshots.push(snapshot());
    const { mesh } = await grow([BOX, hole('disk', [1, 0.5], 0.2)], { firstHeight: 0.01 }, { onProgress });
    const [first, second] = snapshots;
    const around = linesNamed(mesh, 'disk').length;
    expect([cellCount(first), cellCount(second), first.layering.front.length]).toEqual([
      around,
      2 * around,
      2 * around,
    ]);
    for (const node of second.layering.front) {
      const [x, y] = pointOf(second, node);
      expect(Math.hypot(x - 1, y - 0.5)).toBeCloseTo(0.223, 3);
    }
    expect(mesh.layering.front).toHaveLength(0);
  });

  test('seeded stars, gears, slots and near-touching bodies give valid cubic meshes', async () => {
    const seeds = Array.from({ length: 80 }, (_, seed) => randomWallStudy(seed));
    // The coarser ones, to be quick. The benchmark runs them all.
    const studies = seeds.filter(({ steps: [{ firstHeight, growth }] }) => firstHeight > 3e-5 && growth > 1.25);
    expect(studies.length).toBeGreaterThan(15);
    for (const study of studies) {
      const { mesh, model } = await runStudy(study);
      expect(meshDefects(mesh, model), study.title).toEqual([]);
      expect(largestAngle(mesh), study.title).toBeLessThanOrEqual(135);
    }
  });
});

describe('sides that are no walls', () => {
  test.each([
    ['square', [2, 1]],
    ['slanted outward', [2.35, 1]],
    ['slanted inward', [1.7, 1]],
  ])('layers slide along a side that is %s', async (_, corner) => {
    const shape = { name: 'box', type: 'polygon', points: [[0, 0], [2, 0], corner, [0, 1]] };
    const { mesh } = await grow([shape], { walls: 'box.0', firstHeight: 1e-5 });
    const rises = linesNamed(mesh, 'box.1').map(({ a, b }) => b[1] - a[1]);
    for (const [layer, rise] of rises
      .sort((a, b) => a - b)
      .slice(0, 15)
      .entries())
      expect(rise / (1e-5 * 1.3 ** layer)).toBeCloseTo(1, 1);
  });

  test('layers pass through a region outline that meets the wall, level on both sides', async () => {
    const region = {
      type: 'polygon',
      mode: 'region',
      points: [
        [0.7, -1],
        [1.5, -1],
        [1.4, 0.6],
        [0.9, 0.7],
      ],
    };
    const { mesh } = await grow([BOX, region], { walls: 'box.bottom', firstHeight: 1e-5 });
    for (const { heights } of wallPipes(mesh)) expect(heights[10] / (1e-5 * 1.3 ** 10)).toBeCloseTo(1, 1);
  });

  test('a plate on a symmetry line gets a fan at its nose, and fronts pass round a body without layers', async () => {
    const shape = {
      name: 'box',
      type: 'polygon',
      points: [
        [-0.3, 0],
        [0, 0],
        [2, 0],
        [2, 1],
        [-0.3, 1],
      ],
    };
    const options = { walls: 'box.1', firstHeight: 1e-4, cells: 'triangle' };
    const { mesh, report } = await grow([shape, hole('disk', [1, 0.3], 0.1)], options);
    expect(Math.min(...linesNamed(mesh, 'box.0').map((line) => line.length))).toBeLessThan(2e-4);
    expect(largestAngle(mesh)).toBeLessThan(120);
    expect(report.pocketShare).toBeLessThan(0.01);
  });

  test.each([
    ['inside', 1, 0],
    ['outside', 0, 1],
    ['both', 1, 1],
  ])('a region grows layers on the side %s', async (side, inward, outward) => {
    const core = { ...hole('core', [1, 0.5], 0.25), mode: 'region' };
    const { mesh } = await grow([BOX, core], { walls: 'core', side, firstHeight: 1e-3 });
    const firsts = [...mesh.layering.levels.keys()].filter((node) => mesh.layering.levels[node] === 1);
    const radii = firsts.map((node) => Math.hypot(pointOf(mesh, node)[0] - 1, pointOf(mesh, node)[1] - 0.5));
    const around = linesNamed(mesh, 'core').length;
    expect([0.249, 0.251].map((wanted) => radii.filter((radius) => isNear(radius, wanted, 1e-4)).length)).toEqual([
      inward * around,
      outward * around,
    ]);
  });

  test('an open line grows layers all round', async () => {
    const line = {
      name: 'sail',
      type: 'polyline',
      mode: 'region',
      points: [
        [0.5, 0.4],
        [1, 0.6],
        [1.5, 0.4],
      ],
    };
    const { mesh } = await grow([BOX, line], { walls: 'sail', firstHeight: 1e-4 });
    expect(mesh.layering.wallPipes).toBe(2 * linesNamed(mesh, 'sail').length);
    expect(share(wallPipes(mesh), ({ heights }) => isNear(heights[0], 1e-4, 0.05))).toBe(1);
  });
});

describe('spacing', () => {
  test('wall edges follow the curvature, the largest length and the growth, down to the first height at a corner', async () => {
    const { mesh } = await grow([AIR, WING], { firstHeight: 1e-5, wallSize: 0.03, curvatureAngle: 5 });
    const lines = linesNamed(mesh, 'wing');
    const startingAt = new Map(lines.map((line) => [line.a.join(), line]));
    for (const line of lines) {
      const onward = startingAt.get(line.b.join());
      expect(line.length).toBeLessThan(0.0305);
      expect(Math.abs(Math.log(onward.length / line.length))).toBeLessThan(Math.log(1.33));
      const [u, v] = [line, onward].map(({ a, b }) => Math.atan2(b[1] - a[1], b[0] - a[0]));
      if (line.b[0] < 1 - 1e-9) expect(Math.cos(u - v)).toBeGreaterThan(Math.cos((5.6 * Math.PI) / 180));
      else expect(line.length).toBeLessThan(1.3e-5);
    }
  });

  test('the leading edge, the trailing edge and a blunt base take the spacings given', async () => {
    const sharp = await grow([AIR, WING], { firstHeight: 1e-5, leadingEdge: 2e-4, trailingEdge: 3e-3 });
    const lengthAt = (x) => linesNamed(sharp.mesh, 'wing').find(({ a }) => Math.abs(a[0] - x) < 1e-9).length;
    expect(isNear(lengthAt(0), 2e-4, 0.25) && isNear(lengthAt(1), 3e-3, 0.25)).toBe(true);

    const d = 'M 1 -0.01 L 1 0.01 C 0.5 0.1 0 0.1 0 0 C 0 -0.1 0.5 -0.1 1 -0.01 Z';
    const blunt = await grow([AIR, { name: 'wing', type: 'path', mode: 'subtract', d }], {
      firstHeight: 1e-5,
      baseCells: 7,
    });
    expect(linesNamed(blunt.mesh, 'wing.0').map(({ length }) => Math.round(7000 * length))).toEqual(Array(7).fill(20));
    expect(largestAngle(blunt.mesh)).toBeLessThanOrEqual(135);
  });

  test('a spacing that has nothing to act on is told', async () => {
    const { notes } = await grow([BOX, hole('disk', [1, 0.5], 0.2)], { trailingEdge: 1e-3 });
    expect(notes.map((note) => note.text).join()).toContain('No wall has a trailing edge');
  });

  test('numbers that do not take effect are told', async () => {
    const textOf = async (options) => (await grow([BOX], options)).notes.map((note) => note.text).join();
    expect(await textOf({ yPlus: 30 })).toContain('Without a Reynolds number');
    expect(await textOf({ firstHeight: 0.01, total: 0.015 })).toContain('The band is 0.02 thick');
  });

  test('a second filling of the geometry says that it replaces the first', async () => {
    const { notes } = await runStudy({ version: 1, geometry: [BOX], steps: [{ type: 'mesh' }, { type: 'layers' }] });
    expect(notes.map((note) => note.text).join()).toContain('starts afresh');
  });

  test('the size holds everywhere, and a guide refines a wake', async () => {
    const wake = {
      name: 'wake',
      type: 'polyline',
      mode: 'guide',
      points: [
        [1, 0],
        [3, 0],
      ],
    };
    const options = { firstHeight: 1e-3, size: 1, controls: [{ on: 'wake', size: 0.02 }], cells: 'mixed' };
    const { mesh } = await grow([AIR, WING, wake], options);
    const { nodes } = blockOf(mesh, 'quad');
    const sides = Array.from(nodes, (node, i) => {
      const [a, b] = [pointOf(mesh, node), pointOf(mesh, nodes[i % 4 === 3 ? i - 3 : i + 1])];
      return { x: a[0], y: a[1], length: Math.hypot(b[0] - a[0], b[1] - a[1]) };
    });
    expect(share(sides, ({ length }) => length > 1.6)).toBeLessThan(0.002);
    const inWake = sides.filter(({ x, y }) => x > 1.5 && x < 3 && Math.abs(y) < 0.01);
    expect(inWake.reduce((sum, { length }) => sum + length, 0) / inWake.length / 0.02).toBeCloseTo(1, 0);
  });
});

describe('a fixed band', () => {
  const channel = [{ ...BOX, to: [2, 0.4] }, hole('disk', [0.5, 0.1], 0.07)];
  const band = { walls: ['box.top', 'box.bottom', 'disk'], total: 0.04, count: 8 };
  const totalOf = ({ heights }) => heights.slice(0, 8).reduce((a, b) => a + b, 0);

  test('it has its count and its total, with ordinary triangles beyond', async () => {
    const { mesh, report } = await grow([AIR, hole('disk', [0, 0], 1)], { total: 0.1, count: 12 });
    for (const pipe of wallPipes(mesh)) expect(pipe.heights).toHaveLength(12);
    for (const { heights } of wallPipes(mesh)) expect(heights.reduce((a, b) => a + b)).toBeCloseTo(0.1, 3);
    expect(count(mesh, 'quad')).toBe(12 * mesh.layering.wallPipes);
    expect(Math.min(...measureCells(mesh, 'smallestAngle'))).toBeGreaterThan(28);
    expect(report.pocketShare).toBeUndefined();
  });

  test('shrunk to fit, it keeps its count through a gap', async () => {
    const { mesh, notes } = await grow(channel, band);
    expect(wallPipes(mesh).every(({ heights }) => heights.length === 8)).toBe(true);
    const totals = wallPipes(mesh).map(totalOf);
    expect([Math.min(...totals), Math.max(...totals)]).toEqual([expect.closeTo(0.01, 2), expect.closeTo(0.04, 3)]);
    expect(notes[0].text).toContain('shrunk');
  });

  test('trimmed, it keeps its heights and loses layers', async () => {
    const { mesh, notes, report } = await grow(channel, { ...band, meeting: 'trim' });
    expect(wallPipes(mesh).every(({ heights }) => isNear(heights[0], report.firstHeight, 0.01))).toBe(true);
    expect(Math.min(...wallPipes(mesh).map(({ heights }) => heights.length))).toBeLessThan(7);
    expect(notes[0].text).toContain('trimmed');
  });

  test('a skin depth gives a band three times as thick', async () => {
    const { mesh } = await grow([{ type: 'circle', radius: 1 }], { skinDepth: 0.02 });
    for (const pipe of wallPipes(mesh)) expect(totalOf(pipe)).toBeCloseTo(0.06, 3);
  });

  test('one far too thick for its domain still gives a valid mesh, and says what it is', async () => {
    const { mesh, notes } = await grow(channel, { firstHeight: 5, count: 3, meeting: 'trim' });
    expect(nodeCount(mesh)).toBeGreaterThan(20);
    expect(notes[0].text).toContain('not of the height asked');
  });
});

test.each([
  [{ walls: 'wnig' }, 'steps[0].walls', 'wing'],
  [{ firstHeight: 1e-5, reynolds: 1e6 }, 'steps[0].reynolds', 'Leave one of them out'],
  [{ total: 1, skinDepth: 0.1 }, 'steps[0].skinDepth', 'Leave one of them out'],
  [{ growth: 1 }, 'steps[0].growth', 'fixed band'],
  [{ firstHeight: 1e-15 }, 'steps[0].firstHeight', 'lost in the rounding'],
  [{ firstHeight: 1e-9, maxCells: 1000 }, 'steps[0]', 'limit of 1,000 cells'],
  [{ firstHeight: 0.1, count: 3, total: 1 }, 'steps[0].total', 'any three of the four'],
])('%j is refused at its place', async (options, place, cause) => {
  const { message } = await grow([AIR, WING], options).catch((fault) => fault);
  expect(message).toContain(`${place}:`);
  expect(message).toContain(cause);
});
