import { paddedLength, shadeOf, type Shade } from '../../../workers/pictureShade.ts';
import type { Mesh } from '../../kernel/mesh/mesh.ts';
import { measureCells, type MeasureName } from '../../kernel/quality/measures.ts';

interface Measured {
  readonly mesh: Mesh;
  readonly measure: MeasureName;
  readonly values: Float64Array;
  shade?: Shade;
  mask?: { readonly range: readonly number[]; readonly texels: Uint8Array };
}

/** Only the mesh on show is remembered: the timeline's memory budget knows nothing of these arrays. */
let latest: Measured | undefined;

function measured(mesh: Mesh, measure: MeasureName): Measured {
  if (latest?.mesh !== mesh || latest.measure !== measure)
    latest = { mesh, measure, values: measureCells(mesh, measure) };
  return latest;
}

export function qualityShade(mesh: Mesh, measure: MeasureName): Shade {
  const entry = measured(mesh, measure);
  return (entry.shade ??= shadeOf(entry.values, 'linear'));
}

/** A texel for each cell: 1 where its measure lies in the range. */
export function cellsInRange(mesh: Mesh, measure: MeasureName, range: readonly [number, number]): Uint8Array {
  const entry = measured(mesh, measure);
  if (entry.mask?.range !== range) {
    const { values } = entry;
    const texels = new Uint8Array(paddedLength(values.length));
    for (let cell = 0; cell < values.length; cell++)
      texels[cell] = Number(values[cell] >= range[0] && values[cell] <= range[1]);
    entry.mask = { range, texels };
  }
  return entry.mask.texels;
}
