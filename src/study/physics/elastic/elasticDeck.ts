import { writeElasticDeck } from '../../../formats/abaqus/writeElastic.ts';
import type { ElasticityOptions } from './elasticity.ts';
import { elasticProblem } from './elasticProblem.ts';
import type { DeckOf } from '../row.ts';

export const staticDeck: DeckOf<ElasticityOptions> = (options, setting, mesh, tell) =>
  writeElasticDeck(mesh, elasticProblem(options, setting), tell);
