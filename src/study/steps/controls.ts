import * as z from 'zod';
import { formula, keys, names, type About } from '../values.ts';

const control = keys({
  on: names({ title: 'On', description: 'The sides, shapes, groups or guides along which the size holds.' }),
  size: formula(
    { title: 'Size', description: 'The edge length aimed at there. It fades with the distance.', unit: 'length' },
    { above: 0 },
  ),
});

/** The local sizes that every mesher takes, and where its form shows them. */
export function controls(shown: Pick<About, 'heading' | 'advanced'> = {}) {
  return z
    .array(control)
    .optional()
    .meta({ title: 'Controls', description: 'Finer sizes in some places. The smallest wins.', ...shown });
}
