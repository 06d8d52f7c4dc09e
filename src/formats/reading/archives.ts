import { Gunzip, Inflate } from 'fflate';
import { Fault, inputFault } from '../../kernel/base/fault.ts';
import type { Work } from '../../kernel/base/work.ts';
import { textOf } from './scanner.ts';
import { BinaryCursor } from './binaryCursor.ts';
import { crc32 } from './crc32.ts';
import { CUT_SHORT } from './cursor.ts';
import { checkSize, MOST_DEFLATE_RATIO } from './limits.ts';

/** So many packed bytes take about 10 ms, and cannot unpack to more than 70 MB. */
const STRETCH_BYTES = 1 << 16;
const GZIP_TRAILER_BYTES = 8;

const damaged = (kind: string, byte: number): Fault =>
  inputFault(`The ${kind} data are damaged or incomplete.`, { byte }, CUT_SHORT);

/** Gathers what a stream unpacks. The size that the archive states is taken as a hint, where deflate could reach it. */
class Unpacked {
  crc = 0;
  length = 0;
  private bytes: Uint8Array;

  constructor(stated: number, packed: number) {
    const isCredible = stated <= MOST_DEFLATE_RATIO * packed;
    if (isCredible) checkSize(stated, 'unpacks to');
    this.bytes = new Uint8Array(isCredible ? stated : 0);
  }

  readonly add = (chunk: Uint8Array): void => {
    const length = this.length + chunk.length;
    checkSize(length, 'unpacks to');
    if (length > this.bytes.length) {
      const larger = new Uint8Array(Math.ceil(1.5 * length));
      larger.set(this.bytes);
      this.bytes = larger;
    }
    this.bytes.set(chunk, this.length);
    this.length = length;
    this.crc = crc32(chunk, this.crc);
  };

  done(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }
}

function* feed(stream: Gunzip | Inflate, packed: Uint8Array, kind: string, offset = 0): Work<void> {
  for (let at = 0; at < packed.length; at += STRETCH_BYTES) {
    try {
      stream.push(packed.subarray(at, at + STRETCH_BYTES), at + STRETCH_BYTES >= packed.length);
    } catch (error) {
      throw error instanceof Fault ? error : damaged(kind, offset + Math.min(at + STRETCH_BYTES, packed.length));
    }
    yield { activity: 'unpacking', share: at / packed.length };
  }
}

/** Unpacks every member of a gzip file, and checks each against its checksum. */
export function* gunzip(bytes: Uint8Array): Work<Uint8Array> {
  if (bytes.length < 2 * GZIP_TRAILER_BYTES) throw damaged('gzip', bytes.length);
  const wordAt = (at: number): number => new BinaryCursor(bytes, at).uint32('a checksum');
  const unpacked = new Unpacked(wordAt(bytes.length - 4), bytes.length);
  const stream = new Gunzip(unpacked.add);
  const closeMember = (end: number): void => {
    if (wordAt(end - GZIP_TRAILER_BYTES) !== unpacked.crc) throw damaged('gzip', end);
    unpacked.crc = 0;
  };
  stream.onmember = closeMember;
  yield* feed(stream, bytes, 'gzip');
  closeMember(bytes.length);
  return unpacked.done();
}

const ZIP = { end: 0x06054b50, entry: 0x02014b50, stored: 0, deflated: 8, tooLarge: 0xffffffff };

/** The files of a zip archive by their paths. None is unpacked until it is asked for. */
export function zipEntries(bytes: Uint8Array): Map<string, () => Work<Uint8Array>> {
  const what = "the archive's directory";
  const wordAt = (at: number): number => new BinaryCursor(bytes, at).uint32(what);
  const halfAt = (at: number): number => new BinaryCursor(bytes, at).uint16(what);
  const earliest = Math.max(0, bytes.length - 22 - 0xffff);
  let end = bytes.length - 22;
  while (end >= earliest && wordAt(end) !== ZIP.end) end--;
  if (end < earliest) throw damaged('zip', bytes.length);
  const entries = new Map<string, () => Work<Uint8Array>>();
  let unpackedBytes = 0;

  function* unpack(entry: number, path: string): Work<Uint8Array> {
    const [method, packedSize, size, header] = [halfAt(entry + 10), ...[20, 24, 42].map((at) => wordAt(entry + at))];
    if (halfAt(entry + 8) & 1) throw inputFault(`"${path}" is encrypted.`, {}, 'Unpack the archive first.');
    if ((method !== ZIP.stored && method !== ZIP.deflated) || size === ZIP.tooLarge)
      throw inputFault(`"${path}" is packed in a way that is not read.`, {}, 'Unpack the archive first.');
    checkSize((unpackedBytes += size), 'unpacks to');
    const start = header + 30 + halfAt(header + 26) + halfAt(header + 28);
    const packed = new BinaryCursor(bytes, start).take(packedSize, `the data of "${path}"`);
    const unpacked = new Unpacked(size, packedSize);
    if (method === ZIP.stored) unpacked.add(packed);
    else yield* feed(new Inflate(unpacked.add), packed, 'zip', start);
    if (unpacked.crc !== wordAt(entry + 16)) throw damaged('zip', start);
    return unpacked.done();
  }

  for (let count = halfAt(end + 10), at = wordAt(end + 16); count > 0; count--) {
    const entry = at;
    if (wordAt(entry) !== ZIP.entry) throw damaged('zip', entry);
    const name = new BinaryCursor(bytes, entry + 46).take(halfAt(entry + 28), what);
    const path = textOf(name, 0, name.length).replaceAll('\\', '/');
    if (!/\/$|^__MACOSX\//.test(path)) entries.set(path, () => unpack(entry, path));
    at += 46 + name.length + halfAt(entry + 30) + halfAt(entry + 32);
  }
  return entries;
}
