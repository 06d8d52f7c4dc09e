import * as z from 'zod';
import { keys, text, toggle } from './values.ts';

/** An image that the studio shows to trace over. No run reads it. */
export const backdropSchema = keys({
  path: text({ title: 'File', description: 'A PNG, JPEG, WebP, GIF or BMP image, by its path.' }, 'file'),
  corner: z
    .tuple([z.number(), z.number()], 'Give two numbers, as [x, y].')
    .meta({ title: 'Corner', description: 'Where its bottom left corner lies.' }),
  width: z.number().positive().meta({ title: 'Width', description: 'Its width. The height follows from its pixels.' }),
  opacity: z.number().min(0).max(1).meta({ title: 'Opacity', description: 'From 0, unseen, to 1.' }),
  locked: toggle({ title: 'Locked', description: 'Clicks and drags pass through it.' }).optional(),
});

export type Backdrop = z.input<typeof backdropSchema>;
