import { inputFault } from '../../kernel/base/fault.ts';
import { counted } from '../../kernel/base/wording.ts';
import { facetsOf, type Facets } from '../../kernel/mesh/facets.ts';
import { cellCount, nodeCount, type Mesh } from '../../kernel/mesh/mesh.ts';
import { NEWLINE, SPACE } from '../byteSink.ts';
import { boundaryFacets, type FacetMarker } from '../facetMarkers.ts';
import { UNNAMED } from '../names.ts';
import { listedNames, type Tell } from '../writer.ts';
import { CLOSE, OPEN, writeList } from './foamFile.ts';
import { entriesOfType, patchNames, type FoamMesh } from './meshFiles.ts';
import { SAYS_WALL } from './patches.ts';
import type { PatchEntries } from './read.ts';

/** The facets that two cells share, each as the lower cell has it, rising by that cell and then by the other. */
export function innerFacets(mesh: Mesh, facets: Facets): number[] {
  const { across, cells } = facets;
  const inner: number[] = [];
  for (let facet = 0; facet < facets.count; facet++) {
    if (across[facet] < 0) continue;
    if (across[across[facet]] !== facet || cells[across[facet]] === cells[facet]) {
      const first = mesh.dimension * facets.nodesOf(facet)[0];
      const point = [...mesh.points.subarray(first, first + mesh.dimension)];
      throw inputFault(
        'OpenFOAM needs two different cells at most on a face, and here it has others.',
        { point },
        'Mend the mesh first.',
      );
    }
    if (across[facet] > facet) inner.push(facet);
  }
  return inner.sort((a, b) => cells[a] - cells[b] || cells[across[a]] - cells[across[b]]);
}

function patchesOf(
  mesh: Mesh,
  outer: ReadonlyMap<number, FacetMarker | undefined>,
  tell: Tell,
): { name: string; entries: readonly string[]; facets: number[] }[] {
  const known = new Map(mesh.origin?.format === 'openfoam' ? (mesh.origin.deck as PatchEntries | undefined) : []);
  const lists = new Map(
    [...known.keys(), ...mesh.groups.map(({ name }) => name), UNNAMED].map((name): [string, number[]] => [name, []]),
  );
  for (const [facet, marker] of outer) lists.get(marker?.name ?? UNNAMED)!.push(facet);
  const used = [...lists].filter(([name, facets]) => facets.length > 0 || known.has(name));
  const fresh = used.map(([name]) => name).filter((name) => !known.has(name));
  const names = patchNames(fresh, tell, [...known.keys()]);
  if (fresh.length > 0)
    tell(
      `The walls are taken to be the patches whose names say "wall": ${listedNames(fresh.filter((name) => SAYS_WALL.test(name))) || 'none'}.`,
    );
  return used.map(([name, facets]) => ({
    name: known.has(name) ? name : names[fresh.indexOf(name)],
    entries: known.get(name) ?? entriesOfType(SAYS_WALL.test(name) ? 'wall' : 'patch'),
    // Coupled patches pair their faces by order.
    facets: facets.sort((a, b) => (outer.get(a)?.number ?? 0) - (outer.get(b)?.number ?? 0)),
  }));
}

/** Solids by their corners. A mesh that came from OpenFOAM keeps its patches' types. */
export function solidMesh(mesh: Mesh, tell: Tell): FoamMesh {
  const facets = facetsOf(mesh);
  const { outer, unplaced } = boundaryFacets(mesh);
  if (unplaced > 0) tell(`Left out: ${counted(unplaced, 'named face')} off the boundary.`);
  const inner = innerFacets(mesh, facets);
  const patches = patchesOf(mesh, outer, tell);
  const faces = inner.concat(patches.flatMap((patch) => patch.facets));
  const corners = new Int32Array(facets.mostCorners);
  const pointOf = new Int32Array(nodeCount(mesh));
  for (const facet of faces) for (let i = facets.cornersOf(facet, corners) - 1; i >= 0; i--) pointOf[corners[i]] = 1;
  const nodes = [...pointOf.keys()].filter((node) => pointOf[node]);
  nodes.forEach((node, point) => (pointOf[node] = point));
  return {
    pointCount: nodes.length,
    cellCount: cellCount(mesh),
    writePoints: (sink) =>
      writeList(sink, nodes.length, (point) => {
        sink.byte(OPEN);
        for (let axis = 0; axis < 3; axis++) sink.real(mesh.points[3 * nodes[point] + axis], axis < 2 ? SPACE : CLOSE);
        sink.byte(NEWLINE);
      }),
    writeFaces: (sink) =>
      writeList(sink, faces.length, (face) => {
        const count = facets.cornersOf(faces[face], corners);
        // They pair their points from the first, too.
        const first = Math.max(0, corners.indexOf(outer.get(faces[face])?.corners[0] ?? -1));
        sink.count(count, OPEN);
        for (let i = 0; i < count; i++)
          sink.count(pointOf[corners[(first + i) % count]], i + 1 < count ? SPACE : CLOSE);
        sink.byte(NEWLINE);
      }),
    owners: Int32Array.from(faces, (facet) => facets.cells[facet]),
    neighbours: Int32Array.from(inner, (facet) => facets.neighbourOf(facet)),
    patches: patches.map(({ name, entries, facets: own }) => ({ name, entries, count: own.length })),
  };
}
