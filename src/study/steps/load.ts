import * as z from 'zod';
import { inputFault } from '../../kernel/base/fault.ts';
import { notesOf } from '../frame.ts';
import type { FindFile } from '../runCache.ts';
import { keys, text } from '../values.ts';
import { defineStep } from './step.ts';

const nodeLists = z.array(z.array(z.number()));

const schema = keys({
  type: z.literal('load'),
  path: text(
    { title: 'File', description: 'A mesh in any format that is read, or an OpenFOAM folder.' },
    'file',
  ).optional(),
  points: nodeLists.optional().meta({
    title: 'Points',
    description: 'In place of a file: the nodes, each as [x, y] or [x, y, z].',
    advanced: true,
  }),
  cells: z
    .union(
      [nodeLists, z.record(z.string(), nodeLists)],
      'Give lists of nodes, or a map from type, such as "tetra", to those.',
    )
    .optional()
    .meta({
      title: 'Cells',
      description:
        'Lists of nodes, counted from 0, in Gmsh\'s order; or a map from a type such as "quad" or "tetra10" to such lists.',
      advanced: true,
    }),
});

export const load = defineStep({
  label: 'Load',
  help: 'Reads a mesh, with its groups and fields.',
  takes: 'nothing',
  schema,
  async *run({ path: file, points, cells }, { path, readFile, findFile }) {
    if (file === undefined) {
      const { writtenMesh } = await import('./writtenMesh.ts');
      return yield { mesh: writtenMesh(points, cells, path) };
    }
    if (points ?? cells) throw inputFault('Give a "path", or "points" and "cells", but not both.', { path });
    const { readMeshFile } = await import('../../formats/reading/table.ts');
    let isAnyFound = false;
    const find: FindFile = async (wanted) => {
      const bytes = await findFile(wanted);
      isAnyFound ||= bytes !== undefined;
      return bytes;
    };
    try {
      const { mesh, fields, notes } = yield* readMeshFile(file, find);
      yield { mesh, fields, notes: notesOf(notes.map((note) => ({ text: note }))) };
    } catch (error) {
      // Whoever reads the files knows best why this one cannot be had.
      if (!isAnyFound) await readFile(file);
      throw error;
    }
  },
});
