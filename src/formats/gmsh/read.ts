import type { Work } from '../../kernel/base/work.ts';
import type { MeshFile, MeshSource } from '../reading/reader.ts';
import { quoted } from '../text.ts';
import { MshContent } from './content.ts';
import type { MshInput } from './input.ts';
import { readElements2, readNodes2 } from './version2.ts';
import { Version4 } from './version4.ts';
import { unquoted, Views } from './views.ts';

const DOLLAR = 36;

/** Gives the version. */
function readFormat(input: MshInput): number {
  const { text, binary } = input;
  const version = text.real('the version');
  if (![2, 4].includes(Math.floor(version)))
    throw text.fault(`This is version ${version} of Gmsh's format.`, 'Save it as version 2.2 or 4.1.');
  const isBinary = text.whole('0 for text or 1 for binary') !== 0;
  input.sizeBytes = text.whole('the size of a number');
  if (!isBinary) return version;
  if (input.sizeBytes !== 8 && (input.sizeBytes !== 4 || version < 4))
    throw text.fault(`Binary numbers of ${input.sizeBytes} bytes are not read.`);
  text.isBinary = true;
  input.openData();
  const one = binary.int32('the mark of byte order');
  binary.littleEndian = one === 1;
  if (one !== 1 && one !== 1 << 24)
    throw binary.fault('The mark of byte order is not 1.', 'The file may have been copied as text.');
  return version;
}

function readNames(content: MshContent): void {
  const { text } = content.input;
  for (let left = text.count('physical names'); left > 0; left--) {
    const first = text.whole('a dimension');
    // Before version 2.1 a name had no dimension.
    const [dimensions, number] = text.atNumber() ? [[first], text.whole('a physical tag')] : [[0, 1, 2, 3], first];
    if (dimensions[0] < 0 || dimensions[0] > 3) throw text.fault(`A dimension is from 0 to 3, and this is ${first}.`);
    const name = unquoted(text.line());
    for (const dimension of dimensions) content.physical(dimension, number).name = name;
  }
}

/** Goes to the word that ends a section, through text or binary data. */
function skipSection({ text }: MshInput, name: string): void {
  const end = `$end${name.toLowerCase()}`;
  for (let at = text.bytes.indexOf(DOLLAR, text.at); at >= 0; at = text.bytes.indexOf(DOLLAR, at + 1)) {
    text.at = at;
    if (text.accept(end)) return void (text.at = at);
  }
  throw text.endFault(`$End${name}`);
}

/** Versions 1, 2 and 4 of Gmsh's format, as text or binary. */
export function* readGmsh({ bytes }: MeshSource): Work<MeshFile> {
  const content = new MshContent(bytes);
  const { input, builder } = content;
  const { text } = input;
  const views = new Views(content);
  let version: number | undefined;
  let blocks: Version4 | undefined;

  /** False where the section is not one that is read. */
  function* readSection(key: string): Work<boolean> {
    if (key === 'nod') version = 1;
    if (key === 'meshformat') {
      version = readFormat(input);
      blocks = version >= 4 ? new Version4(content, version) : undefined;
    } else if (version === undefined) return false;
    else if (key === 'physicalnames') readNames(content);
    else if (key === 'nodedata' || key === 'elementdata')
      return yield* views.read(key === 'nodedata' ? 'node' : 'cell');
    else if (blocks && (key === 'entities' || key === 'partitionedentities'))
      yield* blocks.entities(key !== 'entities');
    else if (['nodes', 'nod', 'parametricnodes'].includes(key))
      yield* blocks?.nodes() ?? readNodes2(content, key[0] === 'p');
    else if (key === 'elements' || key === 'elm') yield* blocks?.elements() ?? readElements2(content, version);
    else return false;
    return true;
  }

  while (!text.atEnd()) {
    // Gmsh passes over whatever stands between sections.
    if (text.peek() !== DOLLAR) {
      text.skipLine();
      builder.skip('line outside any section', 1, 'lines outside any section');
      if (text.due()) yield text.progress();
      continue;
    }
    const name = text.word().slice(1);
    if (/^end/i.test(name)) throw text.fault(`${quoted(`$${name}`)} ends no section.`);
    if (!(yield* readSection(name.toLowerCase()))) {
      skipSection(input, name);
      builder.skip(`$${name} section`);
    }
    input.closeData();
    if (!text.accept(`$end${name.toLowerCase()}`))
      throw text.unexpected(`$End${name}`, 'The section may hold more than its count announces.');
  }
  if (version === undefined)
    throw text.fault('The file has no $MeshFormat section, which a Gmsh mesh starts with.', undefined, 0);
  content.nameGroups();
  views.addFields();
  return builder.finish();
}
