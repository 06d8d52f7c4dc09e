import { meanOfNodes, nodesInBlock } from '../../kernel/mesh/cellNodes.ts';
import { cellBlocks, cellTypeName, cornerCount, SHAPES, type CellBlock, type Mesh } from '../../kernel/mesh/mesh.ts';
import { measureNamed, MEASURES, type MeasureName } from '../../kernel/quality/measures.ts';
import { groupNames } from './cells.ts';

/** About 10 ms of work. */
const ROWS_IN_A_CHUNK = 2000;
/** More than any measure is good for, and half the text of a whole double. */
const DIGITS = 7;

/** A spreadsheet runs a field that starts as a formula does, unless an apostrophe stands before it. */
function textField(text: string): string {
  const plain = text.replace(/[\p{Cc}\p{Bidi_Control}]/gu, ' ');
  const inert = /^\s*[=+\-@＝＋－＠]/.test(plain) ? `'${plain}` : plain;
  // Where a spreadsheet parts fields at semicolons, it does not heed these quotes.
  const whole = inert.replace(/;(?=[\s"]*[=+\-@＝＋－＠])/g, ";'");
  return /[",;]/.test(whole) ? `"${whole.replaceAll('"', '""')}"` : whole;
}

/** The mean of a cell's corners. */
function centerFields(mesh: Mesh, block: CellBlock, index: number): string {
  if (block.faces) return meanOfNodes(mesh, nodesInBlock(block, index).corners).join();
  const { points, dimension } = mesh;
  const corners = cornerCount(block);
  let fields = '';
  for (let axis = 0; axis < dimension; axis++) {
    let sum = 0;
    for (let i = 0; i < corners; i++) sum += points[dimension * block.nodes[index * block.nodesPerCell + i] + axis];
    fields += axis === 0 ? sum / corners : `,${sum / corners}`;
  }
  return fields;
}

function valueField(value: number): string {
  const scale = 10 ** (DIGITS - 1 - Math.floor(Math.log10(Math.abs(value))));
  // Rounding by arithmetic is several times as quick as `toPrecision`, and exact while the scale is a whole double.
  if (scale >= 1 && scale <= 1e22) return String(Math.round(value * scale) / scale);
  return Number.isNaN(value) ? '' : String(Number(value.toPrecision(DIGITS)));
}

/**
 * A table with a row for each cell of the highest dimension, as chunks of UTF-8. A measure that does not apply to a cell
 * leaves its field empty. Empty chunks are yielded while the measures are taken, to let the caller draw or cancel.
 */
export function* measuresCsv(
  mesh: Mesh,
  measures: readonly MeasureName[] = (Object.keys(MEASURES) as MeasureName[]).filter((name) =>
    MEASURES[name].appliesTo(mesh),
  ),
): Generator<Uint8Array<ArrayBuffer>, void, void> {
  const encoder = new TextEncoder();
  const columns: Float64Array[] = [];
  for (const name of measures) {
    const work = measureNamed(name).of(mesh);
    let next = work.next();
    for (; !next.done; next = work.next()) yield new Uint8Array(0);
    columns.push(next.value);
  }
  const axes = ['x', 'y', 'z'].slice(0, mesh.dimension);
  yield encoder.encode(`${['cell', 'type', 'groups', ...axes, ...measures].join(',')}\n`);
  let cell = 0;
  for (const block of cellBlocks(mesh)) {
    const type = cellTypeName(block);
    const named = [...groupNames(mesh, SHAPES[block.shape].dimension)];
    const groups = new Map(named.map(([entity, names]) => [entity, textField(names.join(' | '))]));
    for (let first = 0; first < block.entities.length; first += ROWS_IN_A_CHUNK) {
      let rows = '';
      for (let index = first; index < Math.min(first + ROWS_IN_A_CHUNK, block.entities.length); index++, cell++) {
        rows += `${block.numbers?.[index] ?? cell + 1},${type},${groups.get(block.entities[index]) ?? ''},${centerFields(mesh, block, index)}`;
        for (const column of columns) rows += `,${valueField(column[cell])}`;
        rows += '\n';
      }
      yield encoder.encode(rows);
    }
  }
}
