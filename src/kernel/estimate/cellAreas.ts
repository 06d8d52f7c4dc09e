import type { Work } from '../base/work.ts';
import { integrate } from '../fem/integrate.ts';
import { regionsOf } from '../fem/region.ts';
import { cellCount, type Mesh } from '../mesh/mesh.ts';

/** Of the triangles and then the quads, with their curved sides. */
export function* cellAreas(mesh: Mesh): Work<Float64Array> {
  const areas = new Float64Array(cellCount(mesh));
  for (const region of regionsOf(mesh, 'cells')) {
    yield* integrate(region, {
      activity: 'estimating',
      degree: 0,
      sample() {},
      add({ cells, firstCell, perItem, weights }, item) {
        for (let q = 0; q < perItem; q++) areas[firstCell + cells[item]] += weights[item * perItem + q];
      },
    });
  }
  return areas;
}
