import type { Work } from '../../kernel/base/work.ts';
import { BinaryCursor } from '../reading/binaryCursor.ts';
import { MeshBuilder } from '../reading/builder.ts';
import { faceKind } from '../reading/cellKind.ts';
import { Reals } from '../reading/growing.ts';
import { endsInNumber, OPEN_LAST_LINE } from '../reading/lastLine.ts';
import type { Reader } from '../reading/reader.ts';
import { Scanner } from '../reading/scanner.ts';
import { readPlyHeader, type PlyElement, type PlyType } from './plyHeader.ts';

type Cursor = Scanner | BinaryCursor;

/** Called for each element with its single values, by the places of their properties, and its list of vertices. */
type Take = (index: number, values: readonly number[], vertices: readonly number[]) => void;

const LISTS_VERTICES = /^vertex_ind(?:ices|ex)$/i;
const STRIP_END = -1;

function valueOf(cursor: Cursor, type: PlyType, what: string): number {
  if (cursor instanceof BinaryCursor) return cursor[type](what);
  if (cursor.atLineEnd()) return cursor.realOnLine(what);
  return type === 'float32' || type === 'float64' ? cursor.value(what) : cursor.whole(what);
}

function* readElements(
  cursor: Cursor,
  { name, count, properties }: PlyElement,
  builder: MeshBuilder,
  take: Take,
): Work<void> {
  const whats = properties.map((property) => `the ${property.name} of a ${name}`);
  const kept = properties.findIndex((property) => LISTS_VERTICES.test(property.name));
  const values = properties.map(() => 0);
  const vertices: number[] = [];
  for (let index = 0; index < count && properties.length > 0; index++) {
    if (cursor instanceof Scanner) cursor.peek();
    for (let place = 0; place < properties.length; place++) {
      const { type, length } = properties[place];
      // Some writers of text declare colours as bytes, and give fractions.
      values[place] = valueOf(cursor, length ?? (cursor instanceof Scanner ? 'float64' : type), whats[place]);
      if (!length) continue;
      if (place === kept) vertices.length = 0;
      for (let left = cursor.checked(values[place], 'values'); left > 0; left--) {
        const value = valueOf(cursor, type, whats[place]);
        if (place === kept) vertices.push(value);
      }
    }
    take(index, values, vertices);
    if (cursor instanceof Scanner && !cursor.atLineEnd()) {
      builder.note(`Lines of a ${name} hold more values than the header declares. The surplus is not read.`);
      cursor.skipLine();
    }
    if (cursor.due()) yield cursor.progress();
  }
}

/** Gathers the properties that are single values and not `used` otherwise, as fields. */
class Columns {
  private readonly columns: { name: string; place: number; values: Reals }[];

  constructor({ properties }: PlyElement, used: readonly number[] = []) {
    this.columns = properties.flatMap(({ name, length }, place) =>
      length || used.includes(place) ? [] : [{ name, place, values: new Reals() }],
    );
  }

  /** Elements of other kinds may have taken the indices before. */
  set(index: number, row: readonly number[]): void {
    for (const { place, values } of this.columns) {
      while (values.length < index) values.push(NaN);
      values.push(row[place]);
    }
  }

  addTo(builder: MeshBuilder, location: 'node' | 'cell'): void {
    const count = location === 'node' ? builder.nodeCount : builder.cellCount;
    for (const { name, values } of this.columns) {
      while (values.length < count) values.push(NaN);
      builder.addField(name, location, 1, values.done());
    }
  }
}

/** Stanford's PLY: vertices, faces, triangle strips and edges. */
export const readPly: Reader = function* ({ bytes }) {
  const scanner = new Scanner(bytes);
  const { encoding, elements } = readPlyHeader(scanner);
  const cursor = encoding === 'ascii' ? scanner : new BinaryCursor(bytes, scanner.at, encoding.includes('little'));
  const builder = new MeshBuilder('ply', cursor);
  const fields: [Columns, 'node' | 'cell'][] = [];
  const takerOf = (element: PlyElement): Take => {
    const { name, count, properties } = element;
    const placesOf = (...names: string[]): number[] =>
      names.map((own) => properties.findIndex((one) => !one.length && one.name.toLowerCase() === own));
    const [x, y, z, from, to] = placesOf('x', 'y', 'z', 'vertex1', 'vertex2');
    const hasVertices = properties.some((property) => property.length && LISTS_VERTICES.test(property.name));
    for (const property of properties)
      if (property.length && !LISTS_VERTICES.test(property.name))
        builder.skip(`list of ${property.name}`, count, `lists of ${property.name}`);
    if (name === 'vertex') {
      if (x < 0 || y < 0) throw scanner.fault('The header gives the vertices no x and y.', undefined, 0);
      const columns = new Columns(element, [x, y, z]);
      fields.push([columns, 'node']);
      return (index, values) =>
        columns.set(builder.addNode(index, values[x], values[y], z < 0 ? 0 : values[z]), values);
    }
    if (name === 'face' && hasVertices) {
      const columns = new Columns(element);
      fields.push([columns, 'cell']);
      return (index, values, vertices) => {
        if (vertices.length === 0) builder.skip('face without corners', 1, 'faces without corners');
        else columns.set(builder.addCell(faceKind(vertices.length), vertices, index), values);
      };
    }
    if (name === 'tristrips' && hasVertices) return (_index, _values, vertices) => addStrips(builder, vertices);
    if (name === 'edge' && from >= 0 && to >= 0)
      return (index, values) => builder.addCell(faceKind(2), [values[from], values[to]], index);
    builder.skip(`"${name}" element`, count);
    return () => {};
  };
  for (const element of elements) yield* readElements(cursor, element, builder, takerOf(element));
  for (const [columns, location] of fields) columns.addTo(builder, location);
  if (cursor === scanner ? !scanner.atEnd() : bytes.length - cursor.at > 2)
    builder.note('The file goes on after the elements that its header counts. The rest is not read.');
  if (cursor === scanner && endsInNumber(bytes)) builder.note(OPEN_LAST_LINE);
  return builder.finish();
};

/** Every second triangle of a strip runs the other way, and those with a repeated vertex only turn a corner. */
function addStrips(builder: MeshBuilder, vertices: readonly number[]): void {
  for (let last = 0, length = 0; last < vertices.length; last++) {
    length = vertices[last] === STRIP_END ? 0 : length + 1;
    const [a, b, c] = [vertices[last - 2], vertices[last - 1], vertices[last]];
    if (length >= 3 && a !== b && b !== c && a !== c)
      builder.addCell(faceKind(3), length % 2 === 1 ? [a, b, c] : [b, a, c], builder.cellCount);
  }
}
