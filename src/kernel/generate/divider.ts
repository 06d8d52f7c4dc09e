import { recordMatching } from '../matching/pairLines.ts';
import { spaceDivided } from './spaceLinked.ts';

/** The code behind counts, matches and sliding circles, which such a control brings to the mesher. */
export const DIVIDER = { space: spaceDivided, record: recordMatching };
