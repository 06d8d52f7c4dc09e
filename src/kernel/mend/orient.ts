import type { Remark } from '../base/remark.ts';
import { counted } from '../base/wording.ts';
import type { Work } from '../base/work.ts';
import { cellCentre } from '../mesh/cellNodes.ts';
import { isDeck } from '../mesh/elements.ts';
import { findFacets, type Facets } from '../mesh/facets.ts';
import { cellFlaws } from '../quality/flaws/cellFlaws.ts';
import { facingOf } from '../quality/flaws/facing.ts';
import { distinctCorners, markersOn, NO_FACET, type Markers } from '../quality/flaws/markers.ts';
import { runAlike } from '../quality/flaws/orientation.ts';
import { editBlocks, placesOf, turnCells, type Dressed } from './editCells.ts';
import type { Mended } from './mending.ts';

/** The markers on the boundary that ran as their cell did, and would face inward once that is turned. */
function markersToTurn({ block, facets: hosts }: Markers, facets: Facets, isWrong: Uint8Array): Int32Array {
  const [own, other] = [0, 1].map(() => new Int32Array(Math.max(facets.mostCorners, block.nodesPerCell)));
  const turns = (facet: number, index: number): boolean => {
    if (facet === NO_FACET || facets.across[facet] >= 0 || !isWrong[facets.cells[facet]]) return false;
    distinctCorners(block, index, own);
    return runAlike(own, other, facets.cornersOf(facet, other));
  };
  return placesOf(Uint8Array.from(hosts, (facet, index) => Number(turns(facet, index))));
}

export function* orient(given: Dressed): Work<Mended> {
  let { mesh } = given;
  const facets = yield* findFacets(mesh);
  if (facets.dimension < 2) return { ...given, remarks: [] };
  const { pieces, pieceOf, isWrong } = yield* facingOf(mesh);
  const wrong = placesOf(isWrong);
  const remarks: Remark[] = [];
  if (wrong.length > 0) {
    // What lies on a deck's cells is a shell or a beam, whose direction is its own.
    const markers = isDeck(mesh) ? [] : yield* markersOn(mesh);
    const turned = new Map(markers.map((some) => [some.block, markersToTurn(some, facets, isWrong)]));
    mesh = {
      ...mesh,
      blocks: mesh.blocks.map((block) => (turned.has(block) ? turnCells(block, turned.get(block)!) : block)),
    };
    mesh = editBlocks(mesh, (block, first, end) => turnCells(block, placesOf(isWrong.subarray(first, end))));
    const markerCount = [...turned.values()].reduce((count, some) => count + some.length, 0);
    const also = markerCount > 0 ? `, and ${counted(markerCount, 'marker')} with them` : '';
    remarks.push({ text: `Turned ${counted(wrong.length, 'cell')}${also}.`, point: cellCentre(mesh, wrong[0]) });
  }
  const twisted = pieces.findIndex(({ isOneSided }) => isOneSided);
  if (twisted >= 0) {
    const text = 'A piece of the mesh has only one side, as a Möbius strip has, and was not oriented.';
    remarks.push({ text, point: cellCentre(mesh, pieceOf.indexOf(twisted)) });
  }
  const inverted = (yield* cellFlaws(mesh, facets.dimension)).flaws.find(({ kind }) => kind === 'inverted');
  if (inverted) {
    const text = `${counted(inverted.count, 'cell is', 'cells are')} still inverted: tangled or concave, which only moving nodes can mend.`;
    remarks.push({ text, point: inverted.spots[0].center });
  }
  return { mesh, fields: given.fields, remarks };
}
