import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { cellCount } from '../../kernel/mesh/mesh.ts';
import { runStudy } from '../../study/runStudy.ts';
import { writeMesh } from '../exports.ts';
import { AROUND, ring, ringNamed, ringWithRegion } from '../ring.testkit.ts';

async function caseOf(mesh) {
  const notes: string[] = [];
  const files = unzipSync(await writeMesh('openfoam', mesh, [], { onNote: (note) => notes.push(note) }));
  const body = (name) => strFromU8(files[`constant/polyMesh/${name}`]).replace(/^[^]*?\}\s*/, '');
  const rows = (name) => {
    const [count, , ...lines] = body(name).trim().split('\n').slice(0, -1);
    expect(lines).toHaveLength(Number(count));
    return lines.map((line) =>
      line
        .replace(/^\d*\(|\)$/g, '')
        .split(' ')
        .map(Number),
    );
  };
  const patches = [...body('boundary').matchAll(/(\S+)\n\{\s+type (\w+);[^}]*nFaces (\d+);\s+startFace (\d+);/g)].map(
    ([, name, type, count, start]) => ({ name, type, count: Number(count), start: Number(start) }),
  );
  return {
    notes,
    body,
    patches,
    paths: Object.keys(files),
    types: patches.map(({ name, type }) => `${name}:${type}`).join(' '),
    points: rows('points'),
    faces: rows('faces'),
    owner: rows('owner').flat(),
    neighbour: rows('neighbour').flat(),
  };
}

const AXES = [0, 1, 2];

/** Each cell's volume, by the divergence theorem, once its faces are seen to close. */
function volumesOf({ points, faces, owner, neighbour }, cells) {
  const sums = Array.from({ length: cells }, () => [0, 0, 0, 0]);
  faces.forEach((face, index) => {
    const corners = face.map((point) => points[point]);
    const area = AXES.map((axis) =>
      corners.reduce((sum, a, i) => {
        const [b, j, k] = [corners[(i + 1) % face.length], (axis + 1) % 3, (axis + 2) % 3];
        return sum + (a[j] * b[k] - a[k] * b[j]) / 2;
      }, 0),
    );
    const terms = [...area, AXES.reduce((sum, axis) => sum + (area[axis] * corners[0][axis]) / 3, 0)];
    terms.forEach((term, i) => {
      sums[owner[index]][i] += term;
      if (index < neighbour.length) sums[neighbour[index]][i] -= term;
    });
  });
  expect(Math.max(...sums.flatMap((sum) => sum.slice(0, 3).map(Math.abs)))).toBeLessThan(1e-12);
  return sums.map((sum) => sum[3]);
}

function expectSound(foam, mesh, volume) {
  const { owner, neighbour, patches, faces } = foam;
  const cells = cellCount(mesh);
  const pairs = neighbour.map((cell, face) => owner[face] * cells + cell);
  expect(neighbour.every((cell, face) => owner[face] < cell)).toBe(true);
  expect(pairs.every((pair, face) => face === 0 || pair > pairs[face - 1])).toBe(true);
  expect([...patches.map(({ start }) => start), faces.length]).toEqual([
    neighbour.length,
    ...patches.map(({ start, count }) => start + count),
  ]);
  const volumes = volumesOf(foam, cells);
  expect(Math.min(...volumes)).toBeGreaterThan(0);
  expect(volumes.reduce((a, b) => a + b)).toBeCloseTo(volume, 10);
}

const channel = (rest, step = { type: 'mesh' }) =>
  runStudy({
    version: 1,
    geometry: [
      { name: 'duct', type: 'rectangle', from: [0, 0], to: [4, 1] },
      { name: 'block', type: 'rectangle', from: [1, 0.45], to: [1.1, 0.55], mode: 'subtract' },
    ],
    steps: [step],
    ...rest,
  });

test('hexahedra and prisms close, in upper-triangular order, with walls where layers grew', async () => {
  const mesh = ring();
  const foam = await caseOf(mesh);
  expectSound(foam, mesh, (AROUND / 2) * Math.sin((2 * Math.PI) / AROUND) * (1.5 ** 2 - 0.5 ** 2));
  expect(foam.types).toBe('air:patch pin_upper:wall pin_lower:wall frontAndBack:empty');
  expect(foam.patches.map(({ count }) => count)).toEqual([8, 4, 4, 48]);
  expect(foam.notes).toEqual([expect.stringContaining('"pin.upper" as "pin_upper", "pin.lower" as "pin_lower"')]);
  expect(foam.paths).toEqual(expect.arrayContaining(['system/controlDict', 'system/fvSchemes', 'system/fvSolution']));
});

test('curved cells give their corners, and keep their walls', async () => {
  const [curved, straight] = [await caseOf(ring({ order: 4 })), await caseOf(ring())];
  expect([curved.points, curved.faces, curved.types]).toEqual([straight.points, straight.faces, straight.types]);
  expect(curved.notes[0]).toMatch(/order 4 .* corners/);
});

test('regions become cell zones, and their outlines stay internal faces', async () => {
  const foam = await caseOf(ringWithRegion());
  expect(foam.types).not.toContain('rim');
  const zones = [...foam.body('cellZones').matchAll(/(\w+)\n\{[^(]*\(([^)]*)\)/g)];
  expect(zones.map(([, name, cells]) => [name, cells.trim().split('\n').map(Number)])).toEqual([
    ['air', [...Array(8).keys()].map((quad) => 16 + quad)],
    ['rim', [...Array(16).keys()]],
  ]);
});

test('a name that is only in part a wall gives two patches', async () => {
  const groups = [{ name: 'pin', kind: 'shape', dimension: 1, entities: [0, 1] }];
  const foam = await caseOf(ring({ groups, walls: AROUND / 2 }));
  expect(foam.types).toBe('pin:patch pin_wall:wall unnamed:patch frontAndBack:empty');
  expect(foam.notes).toEqual([expect.stringContaining('Only a part of "pin" is a wall')]);
});

test('names become words, and keep clear of those that are taken', async () => {
  const { types } = await caseOf(ringNamed(['30p; }\n#include "x"', 'wall', 'frontAndBack']));
  expect(types).toBe('_30p_include_x_:wall wall_2:wall frontAndBack_2:patch frontAndBack:empty');
});

test('layers from one side of a channel make that side alone a wall', async () => {
  const { mesh } = await channel({}, { type: 'layers', walls: 'duct.bottom', firstHeight: 0.001 });
  const foam = await caseOf(mesh);
  expectSound(foam, mesh, 3.99);
  expect(foam.patches.filter(({ type }) => type === 'wall').map(({ name }) => name)).toEqual(['duct_bottom']);
});

test('thin triangles get a note on their non-orthogonality', async () => {
  // Across the diagonal of a rectangle of 1 by h, the angle is 90° less twice the arctangent of h.
  const geometry = [{ type: 'rectangle', from: [0, 0], to: [1, 0.1] }];
  const { mesh } = await channel({ geometry }, { type: 'mesh', method: 'grid', size: 1 });
  expect((await caseOf(mesh)).notes.join('\n')).toMatch(/^1 face is non-orthogonal by over 70°, and by 78.6° near/m);
});

test('the advice on thin triangles names a later step that cut the quads', async () => {
  const layers = { type: 'layers', walls: 'duct.bottom', firstHeight: 0.001 };
  const geometry = [{ name: 'duct', type: 'rectangle', from: [0, 0], to: [1, 0.5] }];
  const physics = { type: 'poisson', source: 1, conditions: [{ on: '*', value: 0 }] };
  const steps = [layers, { type: 'adapt', tolerance: 0.5 }];
  const { mesh } = await runStudy({ version: 1, geometry, physics, steps });
  expect((await caseOf(mesh)).notes.join('\n')).toMatch(/leave out any step after the layers that cuts them/);
});

test('walls stay walls through refinement, and a name that says so is one without layers', async () => {
  const layers = { type: 'layers', walls: 'duct.bottom', firstHeight: 0.01 };
  const { mesh } = await channel({ groups: { top_wall: 'duct.top' }, steps: [layers, { type: 'refine' }] });
  const { patches } = await caseOf(mesh);
  expect(patches.filter(({ type }) => type === 'wall').map(({ name }) => name)).toEqual(['duct_bottom', 'top_wall']);
});

test('without layers, holes and names that say so are the walls, and they set the thickness', async () => {
  const groups = { body: ['block'], swallow: ['duct.left', 'duct.right'] };
  const { mesh } = await channel({ groups });
  const foam = await caseOf(mesh);
  expectSound(foam, mesh, 3.99 * 0.1);
  expect(foam.types).toBe('duct_bottom:patch duct_top:patch body:wall swallow:patch frontAndBack:empty');
  expect(foam.notes.slice(0, 2)).toEqual([
    expect.stringMatching(/no layers.*: "body"\./),
    expect.stringContaining('0.1 thick'),
  ]);
  const named = await channel({ groups: { ...groups, side_walls: ['duct.top', 'duct.bottom'] } });
  expect((await caseOf(named.mesh)).types).toBe('body:wall swallow:patch side_walls:wall frontAndBack:empty');
});
