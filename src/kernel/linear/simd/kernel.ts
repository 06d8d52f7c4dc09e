import { runFault } from '../../base/fault.ts';
import { compileModule, PAGE_BYTES } from '../../base/webAssembly.ts';
import { MODULE_BASE64 } from './module.generated.ts';

/** The exports of `index.as.ts`. Partitions, fronts, vectors and failed pivots are byte addresses. */
export interface Kernel {
  startDissection(partition: number, size: number, dimension: number, unknownsPerNode: number): void;
  measureReaches(partition: number, first: number, end: number): void;
  setIsolatedNodesAside(partition: number): void;
  cutPieces(partition: number, budget: number): number;

  factoriseFronts(front: number, count: number): number;
  addToPivotColumns(front: number): void;
  eliminateStrips(front: number, first: number, end: number): number;
  addToUpdate(front: number): void;
  substituteForward(front: number, count: number, vector: number): void;
  substituteBackward(front: number, count: number, vector: number): void;
}

/** The kernel keeps its own constants and scratch below this address. */
export const RESERVED_BYTES = 4096;
const CACHE_LINE_BYTES = 64;
/** All that 32-bit addresses reach. */
const MOST_PAGES = 65_536;

let compiled: WebAssembly.Module | undefined;

/** A kernel with zeroed memory of its own, so that factors are independent and each is collected with its memory. */
export function createKernel(bytes: number): { kernel: Kernel; memory: WebAssembly.Memory } {
  compiled ??= compileKernel();
  const memory = allocate(bytes);
  const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
  return { kernel: exports as unknown as Kernel, memory };
}

export function aligned(address: number): number {
  return Math.ceil(address / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
}

/** Hands out the addresses of arrays, one after another. */
export class Plan {
  end: number;

  constructor(start = RESERVED_BYTES) {
    this.end = aligned(start);
  }

  reserve(bytes: number): number {
    const start = this.end;
    this.end = aligned(start + bytes);
    return start;
  }
}

export function compileKernel(): WebAssembly.Module {
  return compileModule(MODULE_BASE64, 'The solver');
}

export function allocate(bytes: number, kind: 'fixed' | 'growing' = 'fixed'): WebAssembly.Memory {
  return claim(
    bytes,
    (initial) => new WebAssembly.Memory(kind === 'fixed' ? { initial, maximum: initial } : { initial }),
  );
}

export function enlarge(memory: WebAssembly.Memory, moreBytes: number): void {
  const { byteLength } = memory.buffer;
  claim(byteLength + moreBytes, (pages) => memory.grow(pages - byteLength / PAGE_BYTES));
}

function claim<Result>(bytes: number, take: (pages: number) => Result): Result {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  const refusal = (limit: string): Error =>
    runFault(
      `The solver needs ${Math.ceil(bytes / 2 ** 20)} MB of memory, more than ${limit}.`,
      {},
      'Ask for fewer unknowns: a coarser mesh, a lower order or a looser tolerance.',
    );
  if (pages > MOST_PAGES) throw refusal('the 4096 MB that WebAssembly can address');
  try {
    return take(pages);
  } catch (error) {
    throw error instanceof RangeError ? refusal('is available') : error;
  }
}
