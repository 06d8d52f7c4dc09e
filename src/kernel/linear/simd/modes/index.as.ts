// What the module for eigenproblems exports. `kernel.ts` declares the same names for TypeScript.

export { addNoise, innerProducts, multiplySparse, negatedCombinations } from './blocks.as';
export { substituteBackward, substituteForward } from './substitute.as';
