import { writeElasticDeck } from '../../../formats/abaqus/writeElastic.ts';
import type { EigenmodesOptions } from './eigenmodes.ts';
import { isElastic, unloadedPart } from './modesProblem.ts';
import type { DeckOf } from '../row.ts';

export const frequencyDeck: DeckOf<EigenmodesOptions> = (options, setting, mesh, tell) =>
  isElastic(options) ? writeElasticDeck(mesh, unloadedPart(options, setting), tell, options.count) : undefined;
