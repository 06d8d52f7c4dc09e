import { constants, deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { zlibUnpacker } from './unpacker.ts';

const unpack = zlibUnpacker();

/** Rare bytes among common ones give long codes, and repeats at all distances give copies. */
function bytesOf(seed, length) {
  let state = seed;
  const next = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const bytes = new Uint8Array(length);
  for (let at = 0; at < length;) {
    const distance = Math.ceil(Math.min(at, 32_768) ** next());
    if (at === 0 || next() < 0.7) bytes[at++] = seed % 5 ? 255 + 20 * Math.log(next()) : 255;
    else for (let run = 300 ** next(); run > 0 && at < length; run--, at++) bytes[at] = bytes[at - distance];
  }
  return bytes;
}

const streams = fc.record({
  seed: fc.nat(),
  length: fc.oneof(fc.nat(40), fc.nat(200_000)),
  level: fc.nat(9),
  strategy: fc.constantFrom(constants.Z_DEFAULT_STRATEGY, constants.Z_FIXED, constants.Z_HUFFMAN_ONLY, constants.Z_RLE),
});

test('what zlib packs comes back, at any level and strategy', () => {
  fc.assert(
    fc.property(streams, ({ seed, length, ...options }) => {
      const [bytes, into] = [bytesOf(seed, length), new Uint8Array(length)];
      expect(unpack(deflateSync(bytes, options), into)).toBe(true);
      expect(Buffer.compare(into, bytes)).toBe(0);
    }),
    { seed: 7, numRuns: 200 },
  );
});

test('a stream that is cut, damaged or of another length is refused, or still gives the same bytes', () => {
  fc.assert(
    fc.property(streams, fc.nat(), fc.nat(7), ({ seed, length, ...options }, place, bit) => {
      const [bytes, into] = [bytesOf(seed, length % 3000), new Uint8Array(length % 3000)];
      const packed = deflateSync(bytes, options);
      expect(unpack(packed, new Uint8Array(into.length + 1))).toBe(false);
      expect(unpack(packed.subarray(0, place % packed.length), into)).toBe(false);
      packed[place % packed.length] ^= 1 << bit;
      expect(!unpack(packed, into) || Buffer.compare(into, bytes) === 0).toBe(true);
    }),
    { seed: 8, numRuns: 1000 },
  );
});
