import type { Field, Mesh } from '../../kernel/mesh/mesh.ts';
import { ByteSink } from '../byteSink.ts';
import { distinctNames, plainWord, UNNAMED } from '../names.ts';
import { cross, dot, minus, plus, unit, type Vector } from '../vectors.ts';
import { listedNames, type Tell, type Writer } from '../writer.ts';
import { STL_HEADER_BYTES, STL_TRIANGLE_BYTES } from './readStl.ts';
import { byName, skinOf, type Skin, type SkinFace } from './skin.ts';

/** Cuts off one ear after another, so that a polygon need not be convex. One that has no ear left is fanned out. */
function trianglesOf({ points }: Skin, { corners }: SkinFace): Vector[][] {
  const ring = corners.map((point): Vector => [points[3 * point], points[3 * point + 1], points[3 * point + 2]]);
  if (ring.length === 3) return [ring];
  const areaOf = (a: Vector, b: Vector, c: Vector): Vector => cross(minus(b, a), minus(c, a));
  const normal = ring.reduce<Vector>((sum, point, i) => plus(sum, areaOf(ring[0], ring.at(i - 1)!, point)), [0, 0, 0]);
  const turn = (a: Vector, b: Vector, c: Vector): number => dot(areaOf(a, b, c), normal);
  const earAt = (i: number): Vector[] => [ring[i], ring[(i + 1) % ring.length], ring[(i + 2) % ring.length]];
  const isEar = ([a, b, c]: Vector[]): boolean =>
    turn(a, b, c) > 0 &&
    ring.every((p) => p === a || p === b || p === c || Math.min(turn(a, b, p), turn(b, c, p), turn(c, a, p)) < 0);
  const triangles: Vector[][] = [];
  while (ring.length > 3) {
    const ear = Math.max(
      0,
      ring.findIndex((_, i) => isEar(earAt(i))),
    );
    triangles.push(earAt(ear));
    ring.splice((ear + 1) % ring.length, 1);
  }
  return [...triangles, ring];
}

const normalOf = ([a, b, c]: readonly Vector[]): Vector => unit(cross(minus(b, a), minus(c, a))) ?? [0, 0, 0];

function stlSkin(mesh: Mesh, fields: readonly Field[], tell: Tell): Skin {
  const skin = skinOf(mesh, 'STL', tell);
  if (skin.faces.some(({ corners }) => corners.length > 3))
    tell('STL holds triangles, so the other faces are cut into them.');
  if (fields.length > 0) tell(`STL holds no fields. Left out: ${listedNames(fields.map((field) => field.name))}.`);
  return skin;
}

export const writeBinaryStl: Writer = (mesh, fields, tell) => {
  const skin = stlSkin(mesh, fields, tell);
  if (skin.faces.some(({ name }) => name)) tell('Binary STL holds no names. As text, it has a solid for each group.');
  if (skin.points.some((value) => Math.fround(value) !== value))
    tell('Binary STL rounds coordinates to about seven digits.');
  const count = skin.faces.reduce((sum, { corners }) => sum + corners.length - 2, 0);
  const bytes = new Uint8Array(STL_HEADER_BYTES + 4 + STL_TRIANGLE_BYTES * count);
  const view = new DataView(bytes.buffer);
  bytes.set(new TextEncoder().encode('Written by Meshwright'.padEnd(STL_HEADER_BYTES)));
  view.setUint32(STL_HEADER_BYTES, count, true);
  let at = STL_HEADER_BYTES + 4;
  for (const face of skin.faces) {
    for (const triangle of trianglesOf(skin, face)) {
      [normalOf(triangle), ...triangle].forEach((vector, i) =>
        vector.forEach((value, axis) => view.setFloat32(at + 12 * i + 4 * axis, value, true)),
      );
      at += STL_TRIANGLE_BYTES;
    }
  }
  return bytes;
};

/** With a solid for each group, as snappyHexMesh takes its patches. */
export const writeTextStl: Writer = (mesh, fields, tell) => {
  const skin = stlSkin(mesh, fields, tell);
  const solids = [...byName(skin.faces)];
  const names = distinctNames(
    solids.map(([name]) => name ?? UNNAMED),
    { clean: (name) => plainWord(name, /[^\w.-]+/g) },
    tell,
  );
  const sink = new ByteSink();
  solids.forEach(([, faces], solid) => {
    sink.text(`solid ${names[solid]}\n`);
    for (const triangle of faces.flatMap((face) => trianglesOf(skin, face))) {
      const vertices = triangle.map((point) => `  vertex ${point.join(' ')}\n`).join('');
      sink.text(`facet normal ${normalOf(triangle).join(' ')}\n outer loop\n${vertices} endloop\nendfacet\n`);
    }
    sink.text(`endsolid ${names[solid]}\n`);
  });
  return sink.bytes();
};
