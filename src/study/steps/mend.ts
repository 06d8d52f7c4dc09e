import * as z from 'zod';
import { WELD_TOLERANCE } from '../../kernel/quality/flaws/weldTolerance.ts';
import { notesOf } from '../frame.ts';
import { keys, number, toggle } from '../values.ts';
import { defineStep, meshOf } from './step.ts';

export const mend = defineStep({
  label: 'Mend',
  help: 'Welds duplicate nodes, turns cells that face the wrong way, and drops what is unused or there twice. It moves no node.',
  takes: 'any mesh',
  schema: keys({
    type: z.literal('mend'),
    weld: toggle({ title: 'Weld', description: 'Joins nodes that lie on one another.' }).prefault(true),
    orient: toggle({
      title: 'Orient',
      description:
        'Turns cells so that neighbours agree, areas and volumes are positive, and closed surfaces face outward.',
    }).prefault(true),
    dropDuplicates: toggle({
      title: 'Drop duplicate cells',
      description: 'Of cells with the same corners, keeps the first, in the groups of all.',
    }).prefault(true),
    dropUnused: toggle({
      title: 'Drop unused nodes',
      description: 'Drops the nodes that no cell has and no card refers to.',
      advanced: true,
    }).prefault(true),
    tolerance: number(
      {
        title: 'Tolerance',
        description: 'Nodes are welded within this share of the shortest edge at either.',
        advanced: true,
      },
      { least: 0, most: 0.4 },
    ).prefault(WELD_TOLERANCE),
    acrossParts: toggle({
      title: 'Across parts',
      description: "Also welds nodes of a deck's different parts.",
      advanced: true,
    }).prefault(false),
    closeSlits: toggle({
      title: 'Close slits',
      description: 'Also welds cracks that have a named boundary on both sides.',
      advanced: true,
    }).prefault(false),
  }),
  async *run(options, context) {
    const { mendMesh } = await import('../../kernel/mend/mendMesh.ts');
    const { mesh, fields, remarks } = yield* mendMesh(meshOf(context), context.fields, options);
    yield { mesh, fields, notes: notesOf(remarks) };
  },
});
