import { BinaryCursor } from '../reading/binaryCursor.ts';
import { MeshBuilder } from '../reading/builder.ts';
import { faceKind } from '../reading/cellKind.ts';
import { endsInNumber, OPEN_LAST_LINE } from '../reading/lastLine.ts';
import type { Reader } from '../reading/reader.ts';
import { Scanner, textOf } from '../reading/scanner.ts';

/** Geomview's OFF, with texture coordinates (ST), colours (C), normals (N), a fourth coordinate (4) or a dimension (n). */
export const readOff: Reader = function* ({ bytes }) {
  const scanner = new Scanner(bytes, { comments: '#' });
  // The keyword may be missing, and some writers put the counts right after it.
  const isBare = scanner.atNumber() && !/^4n?OFF/.test(textOf(bytes, scanner.at, scanner.lineEnd()));
  const keyword = isBare ? ['', ''] : /^(ST)?(C)?(N)?(4)?(n)?(?:OFF|off|Off)/.exec(scanner.word());
  if (!keyword) throw scanner.fault('Expected the keyword OFF.');
  if (keyword[0]) scanner.at = scanner.mark + keyword[0].length;
  const [, textures, colours, normals, isHomogeneous, hasDimension] = keyword;
  const isBinary = scanner.accept('binary');
  if (isBinary) scanner.skipLine();
  const binary = isBinary ? new BinaryCursor(bytes, scanner.at, false) : undefined;
  const cursor = binary ?? scanner;
  const builder = new MeshBuilder('off', cursor);
  const whole = (what: string): number => (binary ? binary.int32(what) : scanner.whole(what));
  const real = (): number => (binary ? binary.float32('a coordinate') : scanner.real('a coordinate'));

  const dimension = hasDimension ? whole('the dimension') : 3;
  if (dimension !== 2 && dimension !== 3)
    throw cursor.fault(`The points have ${dimension} coordinates, where 2 or 3 are read.`);
  const vertices = cursor.checked(whole('the number of vertices'), 'vertices', 4);
  const faces = cursor.checked(whole('the number of faces'), 'faces', 4);
  if (binary || !scanner.atLineEnd()) whole('the number of edges');
  const extras = (textures ? 2 : 0) + (colours ? 4 : 0) + (normals ? 3 : 0);
  if (extras > 0)
    builder.skip(
      "vertex's normal, colour or texture coordinates",
      vertices,
      "vertices' normals, colours or texture coordinates",
    );
  for (let vertex = 0; vertex < vertices; vertex++) {
    const x = real();
    const y = real();
    const z = dimension === 3 ? real() : 0;
    const weight = isHomogeneous ? real() : 1;
    builder.addNode(vertex, x / weight, y / weight, z / weight);
    if (binary) binary.skip(4 * extras, "a vertex's normal or colour");
    else scanner.skipLine();
    if (cursor.due()) yield cursor.progress();
  }
  const nodes: number[] = [];
  for (let face = 0; face < faces; face++) {
    const corners = cursor.checked(whole("a face's number of corners"), 'corners', 2);
    if (corners === 0) throw cursor.fault(`Face ${face} has no corners.`);
    for (let i = 0; i < corners; i++)
      nodes[i] = binary ? binary.int32("a vertex's number") : scanner.wholeOnLine("a vertex's number");
    builder.addCell(faceKind(corners), nodes, face);
    const isColoured = binary
      ? binary.take(4 * binary.int32('the size of a colour'), 'a colour').length > 0
      : !scanner.atLineEnd();
    if (isColoured) builder.skip('colour of a face', 1, 'colours of faces');
    if (!binary) scanner.skipLine();
    if (cursor.due()) yield cursor.progress();
  }
  if (!binary && !scanner.atEnd())
    builder.note(`The file goes on after the ${faces} faces that it counts. The rest is not read.`);
  if (!binary && endsInNumber(bytes)) builder.note(OPEN_LAST_LINE);
  return builder.finish();
};
