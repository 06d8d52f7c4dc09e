/** Why an adaptive run ended. `tolerance` and `cells` are aims that it met. */
export type Stop = 'tolerance' | 'cells' | 'unknowns' | 'iterations' | 'time' | 'rounding' | 'stalled';
