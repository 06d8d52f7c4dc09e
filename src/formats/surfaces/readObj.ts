import { MeshBuilder } from '../reading/builder.ts';
import { faceKind } from '../reading/cellKind.ts';
import { CUT_SHORT } from '../reading/cursor.ts';
import { endsInNumber, OPEN_LAST_LINE } from '../reading/lastLine.ts';
import type { Reader } from '../reading/reader.ts';
import { Scanner } from '../reading/scanner.ts';
import { quoted } from '../text.ts';

const [HASH, SLASH, BACKSLASH] = [35, 47, 92];
const SKIPPED = new Map([
  ['vt', 'texture coordinate'],
  ['vn', 'normal'],
]);

/** Whether the statement has ended. A backslash carries it on to the next line. */
function atStatementEnd(scanner: Scanner): boolean {
  while (!scanner.atLineEnd()) {
    if (scanner.bytes[scanner.at] !== BACKSLASH) return false;
    scanner.skipLine();
  }
  return true;
}

function restOf(scanner: Scanner): string[] {
  const words: string[] = [];
  while (!atStatementEnd(scanner)) words.push(scanner.word());
  return words;
}

function coordinate(scanner: Scanner): number {
  atStatementEnd(scanner);
  return scanner.realOnLine('a coordinate');
}

const isInCorner = (byte: number): boolean => byte > 32 && byte !== BACKSLASH && byte !== HASH;

/** Of `v`, `v/vt`, `v//vn` or `v/vt/vn`, the first. One below zero counts back from the latest vertex. */
function readVertices(scanner: Scanner, indices: Scanner, defined: number, into: number[]): void {
  into.length = 0;
  while (!atStatementEnd(scanner)) {
    indices.at = scanner.at;
    const index = indices.wholeOnLine("a vertex's number");
    if (index === 0 || defined + index < 0)
      throw indices.fault(`There is no vertex ${index}, where ${defined} are defined and counted from 1.`);
    into.push(index < 0 ? defined + index + 1 : index);
    scanner.at = indices.at;
    while (isInCorner(scanner.bytes[scanner.at])) scanner.at++;
  }
}

/** Wavefront's OBJ. Objects and groups become groups, and so do materials where there are several. */
export const readObj: Reader = function* ({ bytes }) {
  const scanner = new Scanner(bytes, { comments: '#' });
  const indices = new Scanner(bytes, { comments: '#', separators: String.fromCharCode(SLASH, BACKSLASH) });
  const builder = new MeshBuilder('obj', scanner);
  const states: { o: string[]; g: string[]; usemtl: string[] }[] = [{ o: [], g: [], usemtl: [] }];
  const nodes: number[] = [];
  const add = (corners: number, first = 0): number =>
    builder.addCell(faceKind(corners), nodes, builder.cellCount + 1, states.length - 1, first);
  while (!scanner.atEnd()) {
    const word = scanner.word().toLowerCase();
    if (word === 'v') {
      builder.addNode(builder.nodeCount + 1, coordinate(scanner), coordinate(scanner), coordinate(scanner));
      if (restOf(scanner).length > 1) builder.skip('colour of a vertex', 1, 'colours of vertices');
    } else if (word === 'f' || word === 'fo' || word === 'l' || word === 'p') {
      readVertices(scanner, indices, builder.nodeCount, nodes);
      const corners = word === 'p' ? 1 : word === 'l' ? 2 : Math.max(3, nodes.length);
      if (nodes.length < corners) {
        if (scanner.at === bytes.length)
          throw scanner.fault(
            `This "${word}" has ${nodes.length} of the ${corners} vertices that it needs.`,
            CUT_SHORT,
          );
        builder.skip(`"${word}" with too few vertices`, 1, `"${word}" statements with too few vertices`);
      }
      for (let first = 0; first + corners <= nodes.length; first++) add(corners, first);
    } else if (word === 'o' || word === 'g' || word === 'usemtl') {
      const words = restOf(scanner);
      states.push({ ...states.at(-1)!, [word]: word === 'g' || words.length === 0 ? words : [words.join(' ')] });
    } else {
      if (!/^[a-z]\w{0,19}$/.test(word))
        throw scanner.fault(`Expected a statement such as "v" or "f", but found ${quoted(word)}.`);
      builder.skip(SKIPPED.get(word) ?? `"${word}" statement`);
      while (!atStatementEnd(scanner)) scanner.skipWord();
    }
    if (scanner.due()) yield scanner.progress();
  }
  const hasMaterials = new Set(states.flatMap(({ usemtl }) => usemtl)).size > 1;
  for (const { dimension, tag } of builder.groups.usedTags()) {
    const { o, g, usemtl } = states[tag];
    for (const name of [...o, ...g, ...(hasMaterials ? usemtl : [])])
      if (name !== 'default') builder.groups.nameTag(name, dimension, tag);
  }
  if (endsInNumber(bytes)) builder.note(OPEN_LAST_LINE);
  return builder.finish();
};
