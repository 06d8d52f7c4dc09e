// What a study and a frame call the modes of an eigenproblem. Here they are counted from 0.

/** Of the field that is a mode's shape. */
export const modeWords = (mode: number) => ({ name: `mode${mode + 1}`, label: `Mode ${mode + 1}` });

/** The result that is the frequency of a mode. */
export const frequencyName = (mode: number): string => `frequency${mode + 1}`;

/** In cycles. */
export const frequencyOf = (eigenvalue: number): number => Math.sqrt(Math.max(0, eigenvalue)) / (2 * Math.PI);
