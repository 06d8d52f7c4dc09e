import type { Study } from '../schema.ts';
import { layOutWing, type WingElement } from './wing.ts';

/** The flow through a wind tunnel, as a stream function whose contours are streamlines. */
export function tunnelStudy(wing: readonly WingElement[]): Omit<Study, 'version'> {
  const { title, names, chord, center, shapes, round } = layOutWing(wing, 'tunnel');
  const [x, y] = center;
  const hasSlots = shapes.length > 1;
  return {
    title,
    description:
      'Potential flow, with no Kutta condition. u is the stream function, so its contours are streamlines.' +
      (hasSlots ? ' "slot" is the flow between one element and the next.' : ''),
    parameters: {
      angle: { value: 5, min: -20, max: 20 },
      ...(hasSlots && { slot: { value: round(0.02 * chord), min: 0, max: round(0.1 * chord) } }),
    },
    geometry: [
      {
        name: 'tunnel',
        type: 'rectangle',
        from: [round(x - 1.2 * chord), round(y - 0.8 * chord)],
        to: [round(x + 1.2 * chord), round(y + 0.8 * chord)],
      },
      ...shapes,
    ],
    physics: {
      type: 'poisson',
      order: 2,
      conditions: [
        { on: 'tunnel', value: 'y' },
        ...names.map((on, index) => ({
          on,
          value: index === 0 ? y : `${y} - ${index === 1 ? '' : `${index} * `}slot`,
        })),
      ],
    },
    steps: [{ type: 'mesh' }, { type: 'adapt', tolerance: 0.0005 }],
  };
}
