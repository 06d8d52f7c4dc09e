import { meanOfNodes, nodesInBlock } from '../../kernel/mesh/cellNodes.ts';
import { cellBlocks, cellTypeName, cornerCount, SHAPES, type CellBlock, type Mesh } from '../../kernel/mesh/mesh.ts';
import { measureNamed, MEASURES, type MeasureName } from '../../kernel/quality/measures.ts';
import { ByteSink, NEWLINE } from '../byteSink.ts';
import { groupNames } from './cells.ts';
import { textField } from './csvField.ts';

/** About 10 ms of work. */
export const ROWS_IN_A_CHUNK = 4000;
/** More than any measure is good for, and half the text of a whole double. */
const DIGITS = 7;
/** Those that a double holds exactly. */
const POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const [COMMA, MINUS, POINT, ZERO] = Array.from(',-.0', (letter) => letter.charCodeAt(0));

/** One coordinate of the mean of a cell's corners. */
function centerOf(mesh: Mesh, block: CellBlock, index: number, axis: number): number {
  if (block.faces) return meanOfNodes(mesh, nodesInBlock(block, index).corners)[axis];
  const corners = cornerCount(block);
  let sum = 0;
  for (let i = 0; i < corners; i++)
    sum += mesh.points[mesh.dimension * block.nodes[index * block.nodesPerCell + i] + axis];
  return sum / corners;
}

/** Digits from whole numbers come several times as fast as from strings. */
function writeValue(sink: ByteSink, value: number, after: number): void {
  if (Number.isNaN(value)) return sink.byte(after);
  let decimals = DIGITS - 1 - Math.floor(Math.log10(Math.abs(value)));
  if (!(decimals >= 0 && decimals < POWERS.length)) return sink.real(Number(value.toPrecision(DIGITS)), after);
  if (value < 0) sink.byte(MINUS);
  let digits = Math.round(Math.abs(value) * POWERS[decimals]) | 0;
  for (; decimals > 0 && digits % 10 === 0; decimals--) digits = (digits / 10) | 0;
  if (decimals === 0) return sink.count(digits, after);
  const whole = Math.floor(digits / POWERS[decimals]);
  const fraction = digits - whole * POWERS[decimals];
  sink.count(whole, POINT);
  while (fraction < POWERS[--decimals]) sink.byte(ZERO);
  sink.count(fraction, after);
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
  const columns: Float64Array[] = [];
  for (const name of measures) {
    const work = measureNamed(name).of(mesh);
    let next = work.next();
    for (; !next.done; next = work.next()) yield new Uint8Array(0);
    columns.push(next.value);
  }
  const { dimension } = mesh;
  const headings = ['cell', 'type', 'groups', ...['x', 'y', 'z'].slice(0, dimension), ...measures];
  yield new TextEncoder().encode(`${headings.join()}\n`);
  const endOf = (field: number): number => (field === dimension + columns.length - 1 ? NEWLINE : COMMA);
  let cell = 0;
  for (const block of cellBlocks(mesh)) {
    const type = cellTypeName(block);
    const named = [...groupNames(mesh, SHAPES[block.shape].dimension)];
    const labels = new Map(named.map(([entity, names]) => [entity, `${type},${textField(names.join(' | '))},`]));
    const unlabelled = `${type},,`;
    for (let first = 0; first < block.entities.length; first += ROWS_IN_A_CHUNK) {
      const sink = new ByteSink();
      for (let index = first; index < Math.min(first + ROWS_IN_A_CHUNK, block.entities.length); index++, cell++) {
        sink.real(block.numbers?.[index] ?? cell + 1, COMMA);
        sink.text(labels.get(block.entities[index]) ?? unlabelled);
        for (let axis = 0; axis < dimension; axis++) sink.real(centerOf(mesh, block, index, axis), endOf(axis));
        for (let i = 0; i < columns.length; i++) writeValue(sink, columns[i][cell], endOf(dimension + i));
      }
      yield sink.bytes();
    }
  }
}
