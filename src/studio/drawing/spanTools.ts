import { inputFault } from '../../kernel/base/fault.ts';
import { distance } from '../../kernel/math/plane.ts';
import type { WrittenShape } from '../../study/schema.ts';
import { rounded, stepFor } from '../rounding.ts';
import { sizeText, stepText } from '../sketch/measurements.ts';
import { aim, squared } from '../sketch/snapping.ts';
import { useAirfoilCode } from '../sketch/tools/drawingTools.ts';
import { DRAG_THRESHOLD, type Machine, type Placed, type Pointer, type ToolState } from '../sketch/tools/tool.ts';
import { commit, hovering, previewOf } from './newShape.ts';
import { aimAtSides } from './onSides.ts';
import { combined, type Written } from './sums.ts';
import { placedAt, typedPoint, valueOf } from './typed.ts';

interface Span {
  /** How to drag it, and what to type once its first point is there. */
  readonly hints: readonly [string, string];
  /** Shift evens its two extents, where it would else lock the angle. */
  readonly evens?: boolean;
  /** `length` is the distance of the two points: as typed, exact where the second is another shape's, and else rounded. */
  shape(from: Placed, to: Placed, length: Written): WrittenShape;
}

/** The machine of a shape that two points span: by one drag, or typed. */
function spanning({ hints, evens, ...span }: Span): Machine {
  const move = ({ gesture }: ToolState, pointer: Pointer): ToolState => {
    if (gesture?.kind !== 'spanning') return hovering(aim(pointer), pointer);
    const { from } = gesture;
    const { point, snap } = aim(pointer, evens ? {} : { from: from.at });
    const [away, step] = [distance(from.at, point), stepFor(pointer.pixelLength)];
    if (away < DRAG_THRESHOLD * pointer.pixelLength) return { gesture };
    const to = evens && pointer.shift ? squared(from.at, point) : point;
    const isRound = !snap || snap.kind === 'grid' || snap.kind === 'angle';
    const preview = previewOf(span.shape(from, placedAt(to), isRound ? rounded(away, step) : away));
    const size = preview?.shape.type === 'naca' ? stepText(from.at, to, step) : preview && sizeText(preview);
    const cuts = preview?.shape.mode === 'subtract' ? ' · cuts a hole' : '';
    return { gesture, snap, preview, next: to, readout: size && size + cuts };
  };
  return {
    hint: ({ gesture }) => hints[Number(gesture !== undefined)],
    press: (state, pointer) =>
      state.gesture ? move(state, pointer) : { gesture: { kind: 'spanning', from: placedAt(aim(pointer).point) } },
    move,
    release(state, pointer) {
      const { preview } = move(state, pointer);
      return preview ? commit(preview.written) : move({}, pointer);
    },
    back: () => ({}),
    enter({ gesture, next }, text) {
      if (gesture?.kind !== 'spanning') return { gesture: { kind: 'spanning', from: typedPoint(text, undefined) } };
      const { from } = gesture;
      const to = typedPoint(text, from, next);
      const drawn = previewOf(span.shape(from, to, to.length ?? distance(from.at, to.at)));
      if (!drawn) throw inputFault('That leaves the shape without an area.');
      return commit(drawn.written);
    },
  };
}

export const rectangle = spanning({
  hints: ['Drag from corner to corner, or type x, y', 'Shift makes a square · Or type @width, height'],
  evens: true,
  shape(from, to) {
    const [x, y] = [0, 1].map((axis) =>
      [from, to].toSorted((a, b) => a.at[axis] - b.at[axis]).map(({ written }) => written[axis]),
    );
    return { type: 'rectangle', from: [x[0], y[0]], to: [x[1], y[1]] };
  },
});

export const circle = spanning({
  hints: ['Drag from the centre outward, or type x, y', 'Drag to the rim, or type the radius'],
  shape: (from, _, radius) => ({ type: 'circle', center: [...from.written], radius }),
});

export const ellipse = spanning({
  hints: ['Drag from the centre outward, or type x, y', 'Drag to a corner of its bounds, or type both radii as @a, b'],
  evens: true,
  shape(from, to) {
    const [a, b] = [0, 1].map((axis) => {
      const sign = Math.sign(to.at[axis] - from.at[axis]);
      return combined([sign, to.written[axis]], [-sign, from.written[axis]]);
    });
    return { type: 'ellipse', center: [...from.written], radii: [a, b] };
  },
});

export const airfoil = spanning({
  hints: ['Drag from the nose to the tail, or type x, y', 'Shift locks to 15° · Or type the chord, or chord<angle'],
  shape(from, to, chord) {
    const sign = Math.sign(valueOf(chord));
    const rotate = rounded((180 / Math.PI) * Math.atan2(to.at[1] - from.at[1], to.at[0] - from.at[0]), 0.01);
    const code = useAirfoilCode.getState();
    return {
      name: 'airfoil',
      type: 'naca',
      code,
      scale: combined([sign, chord]),
      ...(rotate !== 0 && { rotate }),
      translate: [...from.written],
    };
  },
});

const addPoint = ({ written }: Placed): ToolState => commit({ type: 'point', mode: 'region', at: [...written] });
const aimPoint = (_: ToolState, pointer: Pointer): ToolState => hovering(aimAtSides(pointer), pointer);

export const point: Machine = {
  hint: () => 'Click where the mesh must have a node, or type x, y',
  press: aimPoint,
  move: aimPoint,
  release: (_, pointer) => addPoint(placedAt(aimAtSides(pointer).point)),
  enter: (_, text) => addPoint(typedPoint(text, undefined)),
};
