// What the LU module exports. `storage.ts` declares the same names for TypeScript.

export { factoriseFronts } from './factorise.as';
export { substituteBackward, substituteForward } from './substitute.as';
