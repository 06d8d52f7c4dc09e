import { inStretches } from '../base/stretches.ts';
import type { Work } from '../base/work.ts';
import { cellsInRole } from '../mesh/elements.ts';
import { ALONE, findFacets, type Facets } from '../mesh/facets.ts';
import { cellCount, type Mesh } from '../mesh/mesh.ts';
import { eachCell, mapCells } from './eachCell.ts';
import { FacetFrame } from './facetFrame.ts';
import { sensesOf } from './senses.ts';
import { over, squaredAt } from './sizeMeasures.ts';

/** Gives each cell the greatest value among its facets, or NaN. A shared facet is measured once, from the lower cell. */
function* worstOfFacets(
  mesh: Mesh,
  measure: (facet: number, cell: number, neighbour: number) => number,
): Work<Float64Array> {
  const facets = yield* findFacets(mesh);
  const { across, cells } = facets;
  const interfaces = cellsInRole(mesh, 'interface');
  const values = new Float64Array(facets.cellStarts.length - 1).fill(NaN);
  yield* inStretches('measuring', facets.count, (from, to) => {
    for (let facet = from; facet < to; facet++) {
      if (across[facet] !== ALONE && across[facet] < facet) continue;
      const cell = cells[facet];
      const neighbour = facets.neighbourOf(facet);
      if (interfaces && (interfaces[cell] || interfaces[neighbour])) continue;
      const value = measure(facet, cell, neighbour);
      if (Number.isNaN(value)) continue;
      if (!(values[cell] >= value)) values[cell] = value;
      if (neighbour >= 0 && !(values[neighbour] >= value)) values[neighbour] = value;
    }
  });
  return values;
}

export function* sizeJumps(mesh: Mesh): Work<Float64Array> {
  const contents = yield* mapCells(mesh, (frame) => Math.abs(frame.content()));
  return yield* worstOfFacets(mesh, (_, cell, neighbour) =>
    neighbour < 0
      ? NaN
      : over(Math.max(contents[cell], contents[neighbour]), Math.min(contents[cell], contents[neighbour])),
  );
}

/** Three coordinates for each cell: the centroid of the pyramids from its facets to the mean of their centres. */
function* centroidsOf(mesh: Mesh, facets: Facets): Work<Float64Array> {
  const { cellStarts, dimension } = facets;
  const frame = new FacetFrame(mesh, facets);
  const centroids = new Float64Array(3 * cellCount(mesh));
  const moment = new Float64Array(3);
  let faces = new Float64Array(0);
  const find = (cell: number): void => {
    if (faces.length < 6 * (cellStarts[cell + 1] - cellStarts[cell]))
      faces = new Float64Array(6 * (cellStarts[cell + 1] - cellStarts[cell]));
    let end = 0;
    for (let facet = cellStarts[cell]; facet < cellStarts[cell + 1]; facet++) {
      if (!frame.load(facet)) continue;
      for (let axis = 0; axis < 3; axis++) {
        centroids[3 * cell + axis] += faces[end + axis] = frame.centre[axis];
        faces[end + 3 + axis] = frame.area[axis];
      }
      end += 6;
    }
    for (let axis = 0; axis < 3; axis++) {
      centroids[3 * cell + axis] /= end / 6;
      moment[axis] = 0;
    }
    let volume = 0;
    for (let at = 0; at < end; at += 6) {
      let own = 0;
      for (let axis = 0; axis < 3; axis++)
        own += faces[at + 3 + axis] * (faces[at + axis] -= centroids[3 * cell + axis]);
      for (let axis = 0; axis < 3; axis++) moment[axis] += own * faces[at + axis];
      volume += own;
    }
    for (let axis = 0; axis < 3 && volume !== 0; axis++)
      centroids[3 * cell + axis] += (dimension * moment[axis]) / ((dimension + 1) * volume);
  };
  yield* eachCell('measuring', mesh, ({ skeleton, nodes, xyz }, cell) => {
    const { corners, shape } = skeleton;
    if (shape !== 'triangle' && shape !== 'tetra') return find(cell);
    for (let axis = 0; axis < dimension; axis++) {
      let sum = 0;
      for (let i = 1; i < corners; i++) sum += xyz[3 * i + axis];
      centroids[3 * cell + axis] = mesh.points[dimension * nodes[0] + axis] + sum / corners;
    }
  });
  return centroids;
}

const dot = (a: Float64Array, b: Float64Array, at = 0): number => a[0] * b[at] + a[1] * b[at + 1] + a[2] * b[at + 2];

/** Only for cells that fill their space: solids, and plane cells, which OpenFOAM would extrude. */
export function* nonOrthogonalities(mesh: Mesh): Work<Float64Array> {
  const facets = yield* findFacets(mesh);
  const [centroids, senses] = [yield* centroidsOf(mesh, facets), yield* sensesOf(mesh)];
  const frame = new FacetFrame(mesh, facets);
  const link = new Float64Array(3);
  const values = yield* worstOfFacets(mesh, (facet, cell, neighbour) => {
    if (neighbour < 0 || !frame.load(facet)) return NaN;
    for (let axis = 0; axis < 3; axis++) link[axis] = centroids[3 * neighbour + axis] - centroids[3 * cell + axis];
    const lengths = Math.sqrt(squaredAt(link, 0) * squaredAt(frame.area, 0));
    return lengths > 0 ? (-senses.of(cell) * dot(link, frame.area)) / lengths : 0;
  });
  yield* inStretches('measuring', values.length, (from, to) => {
    for (let i = from; i < to; i++) values[i] = (180 / Math.PI) * Math.acos(Math.max(-1, Math.min(1, -values[i])));
  });
  return values;
}

/** As `checkMesh` has it, where a cell's mirror image stands in for the neighbour beyond the boundary. */
export function* skewnesses(mesh: Mesh): Work<Float64Array> {
  const facets = yield* findFacets(mesh);
  const centroids = yield* centroidsOf(mesh, facets);
  const frame = new FacetFrame(mesh, facets);
  const [link, miss] = [new Float64Array(3), new Float64Array(3)];
  const { area, centre, xyz } = frame;
  return yield* worstOfFacets(mesh, (facet, cell, neighbour) => {
    if (!frame.load(facet)) return NaN;
    for (let axis = 0; axis < 3; axis++) miss[axis] = centre[axis] - centroids[3 * cell + axis];
    const height = dot(area, miss);
    for (let axis = 0; axis < 3; axis++) {
      link[axis] =
        neighbour < 0
          ? (2 * height * area[axis]) / dot(area, area)
          : centroids[3 * neighbour + axis] - centroids[3 * cell + axis];
    }
    const share = height / dot(area, link);
    if (!Number.isFinite(share)) return Infinity;
    for (let axis = 0; axis < 3; axis++) miss[axis] -= share * link[axis];
    const distance = Math.sqrt(dot(miss, miss));
    if (distance === 0) return 0;
    let reach = 0.2 * Math.sqrt(dot(link, link));
    for (let i = 0; i < frame.count; i++) reach = Math.max(reach, Math.abs(dot(miss, xyz, 3 * i)) / distance);
    return distance / reach;
  });
}
