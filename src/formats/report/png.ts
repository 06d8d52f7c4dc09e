import { zlibSync } from 'fflate';
import { crc32 } from '../reading/crc32.ts';

export const PNG_SIGNATURE = [137, 80, 78, 71, 13, 10, 26, 10];

const bigEndian = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);

function chunk(type: string, data: ArrayLike<number>): Uint8Array {
  const bytes = new Uint8Array(data.length + 12);
  bytes.set([...bigEndian(data.length), ...new TextEncoder().encode(type)]);
  bytes.set(data, 8);
  bytes.set(bigEndian(crc32(bytes.subarray(4, data.length + 8))), data.length + 8);
  return bytes;
}

/** A PNG file of pixels, row after row, that index a palette of red, green and blue bytes. */
export function indexedPng(pixels: Uint8Array, width: number, palette: readonly number[]): Uint8Array {
  const height = pixels.length / width;
  // Each row starts with its filter, and 0 is none.
  const rows = new Uint8Array((width + 1) * height);
  for (let row = 0; row < height; row++)
    rows.set(pixels.subarray(row * width, (row + 1) * width), row * (width + 1) + 1);
  const parts = [
    PNG_SIGNATURE,
    chunk('IHDR', [...bigEndian(width), ...bigEndian(height), 8, 3, 0, 0, 0]),
    chunk('PLTE', palette),
    chunk('IDAT', zlibSync(rows)),
    chunk('IEND', []),
  ];
  const file = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    file.set(part, at);
    at += part.length;
  }
  return file;
}
