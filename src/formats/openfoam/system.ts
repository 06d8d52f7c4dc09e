import { dictionary, foamFile, type CaseFiles } from './foamFile.ts';

const CONTROLS = [
  'startFrom startTime',
  'startTime 0',
  'stopAt endTime',
  'endTime 1',
  'deltaT 1',
  'writeControl timeStep',
  'writeInterval 1',
  // Tools that rewrite the points would otherwise round the first layers away.
  'writePrecision 17',
];

const SCHEMES = ['ddt', 'grad', 'div', 'laplacian', 'interpolation', 'snGrad'];

const file = (name: string, text: string): CaseFiles =>
  foamFile(`system/${name}`, 'dictionary', (sink) => sink.text(text));

/** The least that lets OpenFOAM's mesh tools open a case. They choose no solver and no scheme. */
export function systemFiles(): CaseFiles {
  return {
    ...file('controlDict', CONTROLS.map((entry) => `${entry};\n`).join('')),
    ...file('fvSchemes', SCHEMES.map((scheme) => dictionary(`${scheme}Schemes`, [])).join('\n')),
    ...file('fvSolution', dictionary('solvers', [])),
  };
}
