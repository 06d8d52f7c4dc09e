import { deckWriter } from '../decks/deckWriter.ts';
import { writeNastranAgain } from './writeAgain.ts';
import { writePlainNastran } from './writePlain.ts';

export const writeNastran = deckWriter('nastran', { again: writeNastranAgain, plain: writePlainNastran });
