import { expect } from 'vitest';
import { Fault, type FaultReport } from '../../kernel/base/fault.ts';
import { cellCount, cellTypeName, nodeCount, SHAPES, type Mesh } from '../../kernel/mesh/mesh.ts';
import { bytesOf, faultOf } from '../formats.testkit.ts';
import type { MeshFile } from './reader.ts';
import { readMeshFile } from './table.ts';

export type Files = Record<string, string | Uint8Array>;

const asBytes = (content: string | Uint8Array): Uint8Array =>
  typeof content === 'string' ? bytesOf(content) : content;

/** Reads the first of the files. The others are there as its companions. */
export async function readFiles(files: Files): Promise<MeshFile> {
  const work = readMeshFile(Object.keys(files)[0], (path) =>
    Object.hasOwn(files, path) ? asBytes(files[path]) : undefined,
  );
  for (;;) {
    const next = await work.next();
    if (next.done) return next.value;
  }
}

export const faultOfFiles = (files: Files): Promise<FaultReport> => faultOf(() => readFiles(files));

export function cellTally({ blocks }: Mesh): Record<string, number> {
  const tally: Record<string, number> = {};
  for (const block of blocks) tally[cellTypeName(block)] = (tally[cellTypeName(block)] ?? 0) + block.entities.length;
  return tally;
}

/** The cells in each group, by its name. */
export function groupTally({ blocks, groups }: Mesh): Record<string, number> {
  const tally: Record<string, number> = {};
  for (const { name, dimension, entities } of groups) {
    for (const block of blocks.filter(({ shape }) => SHAPES[shape].dimension === dimension))
      tally[name] = (tally[name] ?? 0) + block.entities.filter((entity) => entities.includes(entity)).length;
  }
  return tally;
}

/** Whatever a file holds, a mesh that is read from it must be safe to walk. */
export function expectWellFormed({ mesh, fields }: MeshFile): void {
  const nodes = nodeCount(mesh);
  expect(mesh.points.every(Number.isFinite)).toBe(true);
  for (const block of mesh.blocks) {
    expect(block.nodes.length).toBe(block.nodesPerCell * block.entities.length);
    expect((block.faces?.nodes ?? block.nodes).every((node) => node >= 0 && node < nodes)).toBe(true);
  }
  for (const { location, components = 1, values } of fields)
    expect(values.length).toBe(components * (location === 'node' ? nodes : cellCount(mesh)));
}

export function seededRandom(seed: number): (below: number) => number {
  let state = seed;
  return (below) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * below);
}

/** The file as read, or undefined after an input fault that names the file. Any other error fails the test. */
async function outcomeOf(files: Files, label: string): Promise<MeshFile | undefined> {
  try {
    const file = await readFiles(files);
    expectWellFormed(file);
    return file;
  } catch (error) {
    if (error instanceof Fault && error.report.kind === 'input' && error.report.place.file) return undefined;
    throw new Error(`${label}: ${String(error)}`, { cause: error });
  }
}

interface Trials {
  /** The file to spoil; the first unless given. */
  readonly target?: string;
  readonly trials?: number;
  readonly seed?: number;
}

interface CutTrials extends Trials {
  /** Whether what is left is a whole file in its own right, as where a format without counts is cut between two lines. */
  readonly isWhole?: (left: Uint8Array) => boolean;
}

/** A file that is cut anywhere gives a fault, or the whole file's points and cells, or a note that the whole file does not. */
export async function expectCutsNoticed(files: Files, options: CutTrials = {}): Promise<void> {
  const { target = Object.keys(files)[0], trials = 120, seed = 1, isWhole } = options;
  const [whole, bytes, random] = [await readFiles(files), asBytes(files[target]), seededRandom(seed)];
  const contentOf = ({ mesh }: MeshFile): unknown => [
    mesh.points,
    mesh.blocks.map((block) => block.faces ?? block.nodes),
  ];
  for (let trial = 0; trial < trials; trial++) {
    const left = bytes.subarray(0, trial < 12 ? Math.max(0, bytes.length - 1 - trial) : random(bytes.length));
    const label = `${target} cut to ${left.length} of ${bytes.length} bytes`;
    const cut = await outcomeOf({ ...files, [target]: left }, label);
    if (!cut || isWhole?.(left) || cut.notes.some((note) => !whole.notes.includes(note))) continue;
    expect(contentOf(cut), label).toEqual(contentOf(whole));
    for (const field of cut.fields) expect(whole.fields, label).toContainEqual(field);
  }
}

const INTRUDERS = ['-1', '0', '99999999999', '2147483647', '1e999', 'nan', '0.5', '\n', '"', '\0'].map(bytesOf);

function damage(bytes: Uint8Array, random: (below: number) => number): Uint8Array {
  const at = random(bytes.length);
  const spliced = (dropped: number, added: Iterable<number>): Uint8Array =>
    Uint8Array.from([...bytes.subarray(0, at), ...added, ...bytes.subarray(at + dropped)]);
  const ways = [
    () => spliced(1, [random(256)]),
    () => spliced(1, [bytes[at] ^ (1 << random(8))]),
    () => spliced(4, [255, 255, 255, 127 + 128 * random(2)]),
    () => spliced(1 + random(40), []),
    () => spliced(0, bytes.subarray(at, at + 1 + random(40))),
    () => spliced(random(2), INTRUDERS[random(INTRUDERS.length)]),
  ];
  return ways[random(ways.length)]();
}

/** A file with bytes changed, lost, doubled or added gives an input fault or a well-formed mesh. */
export async function expectDamageSurvived(files: Files, options: Trials = {}): Promise<void> {
  const { target = Object.keys(files)[0], trials = 120, seed = 1 } = options;
  const [bytes, random] = [asBytes(files[target]), seededRandom(seed)];
  let refused = 0;
  for (let trial = 0; trial < trials; trial++)
    if (!(await outcomeOf({ ...files, [target]: damage(bytes, random) }, `${target}, trial ${trial}`))) refused++;
  expect(refused).toBeGreaterThan(0);
}
