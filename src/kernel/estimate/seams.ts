import type { Datum } from '../fem/coefficient.ts';
import { dofsOf, type Space } from '../fem/space.ts';
import { chainAffine, IDENTITY, invertAffine, type Affine } from '../math/plane.ts';
import { NO_SIDE } from '../mesh/incidence.ts';
import { blockOf } from '../mesh/mesh.ts';
import type { Joint } from '../fem/joints.ts';
import type { Survey } from './survey.ts';

/** Two cell sides, each as `3 · cell + side`, across which a periodic solution goes on as smoothly as inside. */
export interface Seam {
  readonly side: number;
  readonly mate: number;
  readonly joint: Joint;
}

/** A corner that stands for another across seams. An offset there is turned by `turn`, and a gradient also signed. */
export interface Image {
  readonly node: number;
  readonly turn: Affine;
  readonly sign: number;
}

/** Of the largest on a joint: data that differ by less are the same on both sides. */
const SAME_DATA = 1e-4;
/** In radians. */
const SAME_TURN = 1e-5;

const isSameTurn = (a: Affine, b: Affine): boolean => Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]) <= SAME_TURN;

/** For each pair of lines of a joint, whether a datum at the middle of the mate is `sign` times that on the line. */
function repeats({ u, domain, lineSides }: Survey, joint: Joint, data: readonly Datum[], sign: number): boolean[] {
  const { points } = u.space.mesh;
  const { nodes, nodesPerCell } = blockOf(u.space.mesh, 'line');
  const read = (line: number): number => {
    const [a, b] = [2 * nodes[nodesPerCell * line], 2 * nodes[nodesPerCell * line + 1]];
    const datum = data[domain.block.entities[Math.floor(lineSides.left[line] / 3)]];
    return datum.at((points[a] + points[b]) / 2, (points[a + 1] + points[b + 1]) / 2);
  };
  const [own, other] = [Array.from(joint.lines, read), Array.from(joint.mates, read)];
  // A datum may vanish along the joint but for rounding, so its size is also taken from a cell further in.
  const inward = Array.from(joint.lines, (line) => {
    const side = lineSides.left[line];
    const apex = 2 * domain.block.nodes[domain.block.nodesPerCell * Math.floor(side / 3) + ((side + 2) % 3)];
    return data[domain.block.entities[Math.floor(side / 3)]].at(points[apex], points[apex + 1]);
  });
  const largest = [...own, ...inward].reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return own.map((value, i) => Math.abs(other[i] - sign * value) <= SAME_DATA * largest);
}

/** The joined sides that are like interior edges: the domain lies beyond each, with the same material and source. */
export function seamsOf(survey: Survey): Seam[] {
  const { problem, joints, lineSides } = survey;
  const { left, right } = lineSides;
  return joints.flatMap((joint) => {
    const agreements = [
      repeats(survey, joint, problem.coefficients, 1),
      repeats(survey, joint, problem.sources, joint.sign),
    ];
    return [...joint.lines].flatMap((line, i) => {
      const mate = joint.mates[i];
      const isSmooth =
        joint.isReversed[i] && right[line] === NO_SIDE && right[mate] === NO_SIDE && agreements.every((own) => own[i]);
      return isSmooth ? { side: left[line], mate: left[mate], joint } : [];
    });
  });
}

/**
 * For each corner on a seam, the others that make up its patch. A corner is marked as on the rim where one of them is, and
 * where it is its own image, as the centre of a rotation is.
 */
export function imagesAcross(seams: readonly Seam[], space: Space, onRim: Uint8Array): Map<number, Image[]> {
  const { perCell, indices } = dofsOf(space, 'triangle');
  const cornerOf = (side: number, onward: number): number =>
    indices[perCell * Math.floor(side / 3) + ((side + onward) % 3)];
  const steps = new Map<number, Image[]>();
  const add = (from: number, step: Image): unknown => steps.set(from, [...(steps.get(from) ?? []), step]);
  for (const { side, mate, joint } of seams) {
    for (const end of [0, 1]) {
      const [own, other] = [cornerOf(side, end), cornerOf(mate, 1 - end)];
      add(own, { node: other, turn: invertAffine(joint.map), sign: joint.sign });
      add(other, { node: own, turn: joint.map, sign: joint.sign });
    }
  }
  const images = new Map<number, Image[]>();
  for (const centre of steps.keys()) {
    const found: Image[] = [{ node: centre, turn: IDENTITY, sign: 1 }];
    for (const image of found) {
      onRim[centre] ||= onRim[image.node];
      for (const step of steps.get(image.node)!) {
        const reached = { node: step.node, turn: chainAffine(step.turn, image.turn), sign: step.sign * image.sign };
        const known = found.find(({ node }) => node === step.node);
        if (!known) found.push(reached);
        else if (known.sign !== reached.sign || !isSameTurn(known.turn, reached.turn)) onRim[centre] = 1;
      }
    }
    images.set(centre, found.slice(1));
  }
  return images;
}
