import { ALONE, EMPTY, facetsOf } from '../../src/kernel/mesh/facets.ts';
import { SHAPES, type Mesh } from '../../src/kernel/mesh/mesh.ts';
import { UNMEASURED } from '../pictureShade.ts';
import { eachCell } from './cellSets.ts';
import type { Markers } from './markers.ts';
import type { Skin } from './skin.ts';
import { SkinBuilder, type SkinOptions } from './skinBuilder.ts';

/** What the whole mesh has, and a few lit cells do without. */
export interface Dress {
  readonly cellTexels?: Float32Array;
  /** For each dimension, by entity. */
  readonly colours: readonly ReadonlyMap<number, number>[];
  readonly hidden: readonly ReadonlySet<number>[];
  readonly markers: Markers;
  /** The cells that no group hides. */
  readonly switchedOn: Uint8Array;
  /** Whether a cell of a lower dimension is on the side of the cut that is kept. */
  keeps(block: Mesh['blocks'][number], index: number): boolean;
}

/** The triangles that curved faces may come to, and the most pieces along a side. */
const SPLITTING = { budget: 600_000, most: 12 };
/** Shrunk cells show those behind them. Beyond this many cells, only the ones at the surface are drawn. */
const MOST_SHRUNK = 40_000;

/** The faces of a set of cells that can be seen from outside it. With a `dress`, the mesh's lines and shells too. */
export function skinOf(mesh: Mesh, shown: Uint8Array, options: Omit<SkinOptions, 'splits'>, dress?: Dress): Skin {
  const facets = facetsOf(mesh);
  const { dimension, cellStarts, across, cells } = facets;
  // Where cells are doubled, a face has them on one side and nothing on the other: a ring of more than two is shown.
  const isBare = (facet: number): boolean => {
    const other = across[facet];
    return other < 0 ? other !== EMPTY : !shown[cells[other]] || across[other] !== facet || isDoubled(facet, other);
  };
  const isDoubled = (facet: number, other: number): boolean => {
    const next = facet + 1 < cellStarts[cells[facet] + 1] ? facet + 1 : cellStarts[cells[facet]];
    return facets.neighbourOf(next) === cells[other];
  };
  let [cellCount, faceCount] = [0, 0];
  const bare = new Uint8Array(shown.length);
  for (let cell = 0; cell < shown.length; cell++) {
    if (!shown[cell]) continue;
    cellCount++;
    if (dimension < 3) faceCount += bare[cell] = 1;
    else for (let i = cellStarts[cell]; i < cellStarts[cell + 1]; i++) if (isBare(i)) faceCount += bare[cell] = 1;
  }
  const isShrunk = options.shrink > 0;
  const drawn = isShrunk && cellCount <= MOST_SHRUNK ? shown : bare;
  if (isShrunk && dimension === 3) faceCount = 6 * (drawn === shown ? cellCount : faceCount);
  const splits = Math.max(1, Math.min(SPLITTING.most, Math.floor(Math.sqrt(SPLITTING.budget / (2 * faceCount)))));
  const builder = new SkinBuilder(mesh, { ...options, splits: splits > 1 ? splits & ~1 : 1 });

  eachCell(mesh, (block, index, cell) => {
    if (!drawn[cell]) return;
    builder.enter(block, index, cell, dress?.cellTexels ? dress.cellTexels[cell] : UNMEASURED);
    const group = dress?.colours[dimension].get(block.entities[index]) ?? 0;
    if (dimension === 1) builder.line(group);
    if (dimension === 2) builder.face(0, group, true);
    for (let facet = cellStarts[cell]; dimension === 3 && facet < cellStarts[cell + 1]; facet++) {
      if (!isShrunk && !isBare(facet)) continue;
      const marker = dress?.markers.entities.get(facet) ?? -1;
      const isHidden = dress?.hidden[2].has(marker);
      if (isHidden && across[facet] === ALONE) continue;
      const own = isHidden ? undefined : dress?.colours[2].get(marker);
      builder.face(facet - cellStarts[cell], own ?? group, across[facet] === ALONE);
    }
  });
  if (dress) addLowerCells(mesh, builder, dress);
  return builder.done(cellCount);
}

/** Lines and beams, shells, and the named faces of cells that are switched off. */
function addLowerCells(mesh: Mesh, builder: SkinBuilder, dress: Dress): void {
  const facets = facetsOf(mesh);
  const isCovered = (facet: number): boolean =>
    facet >= 0 && Boolean(dress.switchedOn[facets.cells[facet]] || dress.switchedOn[facets.neighbourOf(facet)]);
  for (const block of mesh.blocks) {
    const { dimension } = SHAPES[block.shape];
    if (dimension === 0 || dimension >= facets.dimension) continue;
    const lyingOn = dress.markers.facets.get(block);
    for (let index = 0; index < block.entities.length; index++) {
      const entity = block.entities[index];
      if (dress.hidden[dimension].has(entity) || (lyingOn && isCovered(lyingOn[index]))) continue;
      if (!dress.keeps(block, index)) continue;
      builder.enter(block, index, -1, UNMEASURED);
      const group = dress.colours[dimension].get(entity) ?? 0;
      if (dimension === 1) builder.line(group);
      else builder.face(0, group, true);
    }
  }
}
