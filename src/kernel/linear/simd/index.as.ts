// What the WebAssembly module exports. `kernel.ts` declares the same names for TypeScript.

export { eliminateStrips, factoriseFronts } from './eliminate.as';
export { addToPivotColumns, addToUpdate } from './extendAdd.as';
export { substituteBackward, substituteForward } from './substitute.as';
