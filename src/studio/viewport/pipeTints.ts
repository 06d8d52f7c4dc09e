import type { DrawnFrame } from '../../../workers/drawnFrame.ts';
import { INVALID_FLAG, PALER } from '../../../workers/picture.ts';
import type { Layering } from '../../kernel/mesh/layering.ts';
import { nodeCount } from '../../kernel/mesh/mesh.ts';
import { MARK } from '../../study/frame.ts';

/** Pipes borrow the colours of the marks. */
const PIPE_TINTS = { fromWall: MARK.closure, fromSplit: MARK.marked };

/** The steps of paleness, those that differ most first. */
const PALENESS_CHOICES = [0, 2, 1, 3];

/** A paleness for each pipe, unlike that of the pipes beside it wherever one is left. The longest choose first. */
function palenessOfPipes({ rungs, pipeStarts, levels }: Layering): Uint8Array {
  const paleness = new Uint8Array(pipeStarts.length - 1);
  const takenAt = new Uint8Array(levels.length);
  const nodesOf = (pipe: number): Int32Array => rungs.subarray(2 * pipeStarts[pipe], 2 * pipeStarts[pipe + 1]);
  const lengthOf = (pipe: number): number => pipeStarts[pipe + 1] - pipeStarts[pipe];
  for (const pipe of [...paleness.keys()].sort((a, b) => lengthOf(b) - lengthOf(a))) {
    const taken = nodesOf(pipe).reduce((all, node) => all | takenAt[node], 0);
    paleness[pipe] = PALENESS_CHOICES.find((choice) => !(taken & (1 << choice))) ?? 0;
    for (const node of nodesOf(pipe)) takenAt[node] |= 1 << paleness[pipe];
  }
  return paleness;
}

function findTints({ mesh, picture }: DrawnFrame): Uint8Array {
  const { rungs, pipeStarts, wallPipes } = mesh.layering!;
  const paleness = palenessOfPipes(mesh.layering!);
  const nodes = nodeCount(mesh);
  const tintLeftOf = new Map<number, number>();
  for (let pipe = 0; pipe + 1 < pipeStarts.length; pipe++) {
    const tint = (pipe < wallPipes ? PIPE_TINTS.fromWall : PIPE_TINTS.fromSplit) | (PALER * paleness[pipe]);
    for (let at = 2 * pipeStarts[pipe]; at + 2 < 2 * pipeStarts[pipe + 1]; at += 2) {
      tintLeftOf.set(rungs[at] * nodes + rungs[at + 1], tint);
      tintLeftOf.set(rungs[at + 3] * nodes + rungs[at + 2], tint);
    }
  }
  const { corners, flags, cellCount } = picture;
  const tints = new Uint8Array(flags.length);
  for (let cell = 0; cell < cellCount; cell++) {
    let tint: number | undefined;
    for (let k = 0; k < 4; k++)
      tint ??= tintLeftOf.get(corners[4 * cell + k] * nodes + corners[4 * cell + ((k + 1) & 3)]);
    tints[cell] = (tint ?? 0) | (flags[cell] & INVALID_FLAG);
  }
  return tints;
}

/** Only the frame on show is remembered: the timeline's memory budget knows nothing of this array. */
let latest: { frame: WeakRef<DrawnFrame>; tints: Uint8Array } | undefined;

/** The flags of a layered frame's cells, with the tint of each one's pipe in place of its mark. */
export function pipeTints(frame: DrawnFrame): Uint8Array {
  if (latest?.frame.deref() !== frame) latest = { frame: new WeakRef(frame), tints: findTints(frame) };
  return latest.tints;
}
