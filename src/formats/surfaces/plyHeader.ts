import type { Scanner } from '../reading/scanner.ts';
import { quoted } from '../text.ts';

export type PlyType = 'int8' | 'uint8' | 'int16' | 'uint16' | 'int32' | 'uint32' | 'int64' | 'float32' | 'float64';

export interface PlyProperty {
  readonly name: string;
  readonly type: PlyType;
  /** The type of its length, where it is a list. */
  readonly length?: PlyType;
}

export interface PlyElement {
  readonly name: string;
  readonly count: number;
  readonly properties: PlyProperty[];
}

const ENCODINGS = ['ascii', 'binary_little_endian', 'binary_big_endian'];
const SPELLINGS: readonly (readonly [PlyType, string])[] = [
  ['int8', 'char'],
  ['uint8', 'uchar'],
  ['int16', 'short'],
  ['uint16', 'ushort'],
  ['int32', 'int'],
  ['uint32', 'uint'],
  ['int64', 'uint64'],
  ['float32', 'float'],
  ['float64', 'double'],
];

function readType(scanner: Scanner): PlyType {
  const word = scanner.word().toLowerCase();
  const type = SPELLINGS.find((spellings) => spellings.includes(word))?.[0];
  if (!type)
    throw word
      ? scanner.fault(`No type of a property is named ${quoted(word)}.`)
      : scanner.endFault("a property's type");
  return type;
}

/** Leaves the scanner at the first byte of the data. */
export function readPlyHeader(scanner: Scanner): { encoding: string; elements: PlyElement[] } {
  scanner.expect('ply');
  const elements: PlyElement[] = [];
  let encoding: string | undefined;
  while (!scanner.accept('end_header')) {
    if (scanner.accept('format')) {
      encoding = ENCODINGS.find((one) => scanner.accept(one));
      if (!encoding) throw scanner.unexpected(ENCODINGS.join(' or '));
    } else if (scanner.accept('element')) {
      const name = scanner.word().toLowerCase();
      elements.push({ name, count: scanner.count(`${quoted(name)} elements`, 1), properties: [] });
    } else if (elements.length > 0 && scanner.accept('property')) {
      const length = scanner.accept('list') ? readType(scanner) : undefined;
      elements.at(-1)!.properties.push({ length, type: readType(scanner), name: scanner.line().trim() });
      continue;
    } else if (scanner.atEnd() || scanner.atNumber()) throw scanner.unexpected('end_header');
    // Some writers leave the word "comment" out.
    scanner.skipLine();
  }
  if (!encoding) throw scanner.fault('The header has no "format" line.');
  // Binary data may start with the byte of a line feed, which a header's bare carriage return must not take along.
  if (scanner.bytes[scanner.mark - 1] === 13) scanner.at = scanner.lineEnd() + 1;
  else scanner.skipLine();
  return { encoding, elements };
}
