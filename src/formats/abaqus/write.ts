import { deckWriter } from '../decks/deckWriter.ts';
import { writeAbaqusAgain } from './writeAgain.ts';
import { writePlainAbaqus } from './writePlain.ts';

export const writeAbaqus = deckWriter('abaqus', { again: writeAbaqusAgain, plain: writePlainAbaqus });
