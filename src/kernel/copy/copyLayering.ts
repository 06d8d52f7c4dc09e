import { isReflection, type Affine } from '../math/plane.ts';
import { UNLAYERED, type Layering } from '../mesh/layering.ts';
import type { WeldedNodes } from './weldNodes.ts';

/** The layers of the welded copies, or nothing if a seam joins nodes of different levels. */
export function copyLayering(
  layering: Layering,
  maps: readonly Affine[],
  { numbers, corners }: WeldedNodes,
): Layering | undefined {
  const perCopy = numbers.length / maps.length;
  const parents = new Int32Array(corners).fill(UNLAYERED);
  const levels = new Int32Array(corners);
  const isSet = new Uint8Array(corners);
  for (const copy of maps.keys()) {
    for (const [node, level] of layering.levels.entries()) {
      const [own, parent] = [numbers[copy * perCopy + node], layering.parents[node]];
      if (isSet[own] && levels[own] !== level) return undefined;
      if (parent !== UNLAYERED) parents[own] = numbers[copy * perCopy + parent];
      [levels[own], isSet[own]] = [level, 1];
    }
  }

  const { wallPipes, pipeStarts: starts } = layering;
  const rungs = new Int32Array(maps.length * layering.rungs.length);
  const pipeStarts = [0];
  // The pipes on the walls come first.
  for (const [first, end] of [
    [0, wallPipes],
    [wallPipes, starts.length - 1],
  ]) {
    maps.forEach((map, copy) => {
      const swap = Number(isReflection(map));
      for (let pipe = first; pipe < end; pipe++) {
        let at = 2 * pipeStarts.at(-1)!;
        for (let slot = 2 * starts[pipe]; slot < 2 * starts[pipe + 1]; slot++)
          rungs[at++] = numbers[copy * perCopy + layering.rungs[slot ^ swap]];
        pipeStarts.push(at / 2);
      }
    });
  }
  const { springs, forces } = layering;
  return {
    ...layering,
    parents,
    levels,
    rungs,
    pipeStarts: new Int32Array(pipeStarts),
    wallPipes: maps.length * wallPipes,
    springs: new Int32Array(maps.length * springs.length).map(
      (_, at) => numbers[Math.floor(at / springs.length) * perCopy + springs[at % springs.length]],
    ),
    forces: new Float32Array(maps.length * forces.length).map((_, at) => forces[at % forces.length]),
  };
}
