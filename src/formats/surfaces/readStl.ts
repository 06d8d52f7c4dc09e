import { counted } from '../../kernel/base/wording.ts';
import type { Work } from '../../kernel/base/work.ts';
import { BinaryCursor } from '../reading/binaryCursor.ts';
import { MeshBuilder } from '../reading/builder.ts';
import { faceKind } from '../reading/cellKind.ts';
import type { Reader } from '../reading/reader.ts';
import { Scanner, textOf } from '../reading/scanner.ts';
import { isBinaryStl } from '../reading/signatures.ts';
import { Corners } from './corners.ts';

export const STL_HEADER_BYTES = 80;
export const STL_TRIANGLE_BYTES = 50;
const STL_WORD = /^(?:solid|facet|outer|vertex)/i;
const STRETCH = 1 << 16;

interface Solid {
  readonly name: string;
  /** The triangle after its last. */
  readonly end: number;
}

function* readBinary(cursor: BinaryCursor, corners: Corners, builder: MeshBuilder): Work<Solid[]> {
  cursor.skip(STL_HEADER_BYTES, 'the header');
  let count = cursor.checked(cursor.uint32('the number of triangles'), 'triangles', STL_TRIANGLE_BYTES);
  const room = (cursor.bytes.length - cursor.at) / STL_TRIANGLE_BYTES;
  if (count === 0 && Number.isInteger(room) && room > 0) {
    builder.note('The header counts no triangles, so their number is taken from the size of the file.');
    count = room;
  }
  let coloured = 0;
  for (let triangle = 0; triangle < count; triangle++) {
    cursor.skip(12, 'a normal');
    for (let corner = 0; corner < 3; corner++) {
      const x = cursor.float32('a coordinate');
      const y = cursor.float32('a coordinate');
      const z = cursor.float32('a coordinate');
      if (!Number.isFinite(x + y + z))
        throw cursor.fault(`Triangle ${triangle + 1} has a coordinate that is no finite number.`);
      corners.add(x, y, z);
    }
    if (cursor.uint16('an attribute') !== 0) coloured++;
    if (cursor.due()) yield cursor.progress();
  }
  builder.skip('colour of a triangle', coloured, 'colours of triangles');
  builder.skip('byte after the last triangle', cursor.bytes.length - cursor.at, 'bytes after the last triangle');
  return [{ name: '', end: count }];
}

/** Some writers part the word in two. */
function acceptsEnd(scanner: Scanner, of: string): boolean {
  return scanner.accept(`end${of}`) || (scanner.accept('end') && scanner.accept(of));
}

const lineAhead = (scanner: Scanner): string => textOf(scanner.bytes, scanner.at, scanner.lineEnd());

function readFacet(scanner: Scanner, corners: Corners): void {
  // The order of the corners says as much as the normal, which is often missing or no number.
  if (scanner.accept('normal')) for (let i = 0; i < 3 && !scanner.atLineEnd(); i++) scanner.skipWord();
  scanner.expect('outer');
  scanner.expect('loop');
  for (let corner = 0; corner < 3; corner++) {
    scanner.expect('vertex');
    corners.add(scanner.real('a coordinate'), scanner.real('a coordinate'), scanner.real('a coordinate'));
  }
  if (!acceptsEnd(scanner, 'loop')) throw scanner.unexpected('endloop');
  if (!acceptsEnd(scanner, 'facet')) throw scanner.unexpected('endfacet');
}

function* readText(scanner: Scanner, corners: Corners, builder: MeshBuilder): Work<Solid[]> {
  const solids: Solid[] = [];
  while (!scanner.atEnd()) {
    scanner.expect('solid');
    const name = scanner.line().trim();
    if (scanner.accept('color')) scanner.skipLine();
    while (scanner.accept('facet')) {
      readFacet(scanner, corners);
      if (scanner.due()) yield scanner.progress();
    }
    solids.push({ name, end: corners.ofTriangles.length / 3 });
    if (scanner.atEnd()) builder.note('The file has no "endsolid", so it may have been cut short.');
    else if (!/^end\s*solid/i.test(lineAhead(scanner))) throw scanner.unexpected('facet or endsolid');
    scanner.skipLine();
    while (scanner.peek() === 0) scanner.at++;
    for (; !scanner.atEnd() && !STL_WORD.test(lineAhead(scanner)); scanner.skipLine())
      builder.skip('line outside any solid', 1, 'lines outside any solid');
  }
  return solids;
}

/** Text starts with "solid", but so do many binary files. Those have a zero in their count, unless it is over 16 million. */
function isText(bytes: Uint8Array): boolean {
  return !isBinaryStl(bytes) && !bytes.subarray(0, STL_HEADER_BYTES + 4).includes(0);
}

export const readStl: Reader = function* ({ bytes }) {
  const cursor = isText(bytes) ? new Scanner(bytes) : new BinaryCursor(bytes);
  const [builder, corners] = [new MeshBuilder('stl', cursor), new Corners()];
  const solids = yield* cursor instanceof Scanner
    ? readText(cursor, corners, builder)
    : readBinary(cursor, corners, builder);
  const numbers = yield* corners.firstAlike();
  const { values } = corners.points;
  for (let point = 0; point < numbers.length; point++) {
    if (numbers[point] < point) numbers[point] = numbers[numbers[point]];
    else
      numbers[point] =
        1 + builder.addNode(builder.nodeCount + 1, values[3 * point], values[3 * point + 1], values[3 * point + 2]);
  }
  const joined = numbers.length - builder.nodeCount;
  if (joined > 0)
    builder.note(`${counted(joined, 'corner is', 'corners are')} joined to others that differ by rounding alone.`);
  const nodes = corners.ofTriangles.done().map((point) => numbers[point]);
  let triangle = 0;
  for (const [tag, { name, end }] of solids.entries()) {
    if (name || solids.length > 1) builder.groups.nameTag(name || `solid ${tag + 1}`, 2, tag);
    for (; triangle < end; triangle++) {
      builder.addCell(faceKind(3), nodes, triangle + 1, tag, 3 * triangle);
      if (triangle % STRETCH === 0) yield { activity: 'joining corners' };
    }
  }
  return builder.finish();
};
