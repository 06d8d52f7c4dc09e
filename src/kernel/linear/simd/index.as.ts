// What the WebAssembly module exports. `kernel.ts` declares the same names for TypeScript.

export { eliminateStrips, factoriseFronts } from './cholesky/eliminate.as';
export { addToPivotColumns, addToUpdate } from './cholesky/extendAdd.as';
export { substituteBackward, substituteForward } from './cholesky/substitute.as';
export { cutPieces, setIsolatedNodesAside, startDissection } from './ordering/dissection.as';
export { measureReaches } from './ordering/sites.as';
