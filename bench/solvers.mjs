// The LU factorisation beside SuperLU, and block Lanczos beside ARPACK, both through SciPy and on the same matrices.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runScript } from '../scripts/programs.mjs';
import { count, ONE_THREAD, outputOf, pythonWith } from './measure.mjs';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** "Tuned" is SuperLU's mode for a symmetric pattern, which pivots only at a zero. ARPACK gets our tolerance, and solves with SuperLU. */
const SCIPY = `
import json, resource, sys, time, numpy as np, scipy.sparse as sparse, scipy.sparse.linalg as linalg
setting, folder, *count = sys.argv[1:]
read = lambda name, kind='f8': np.fromfile(f'{folder}/{name}', kind)
on_pattern = lambda values: sparse.csr_matrix((values, read('columns', 'i4'), read('rowStart', 'i4')))
matrix = on_pattern(read('values')).tocsc()
other = on_pattern(read('other')) if count else read('other')
tuned = dict(permc_spec='MMD_AT_PLUS_A', diag_pivot_thresh=0, options=dict(SymmetricMode=True))
start = time.process_time()
factor = linalg.splu(matrix, **(tuned if setting == 'tuned' else {}))
if count:
    inverse = linalg.LinearOperator(matrix.shape, factor.solve, dtype='f8')
    result = np.sort(linalg.eigsh(matrix, int(count[0]), other, sigma=0, OPinv=inverse, tol=1e-9)[0])
else:
    result = factor.solve(other)
    result += factor.solve(other - matrix @ result)
seconds = time.process_time() - start
megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == 'darwin' else 2**10)
result.tofile(f'{folder}/result')
print(json.dumps(dict(seconds=seconds, megabytes=megabytes)))
`;

async function bundleOurs(outDir) {
  const { build } = await import('vite');
  const rollupOptions = { output: { entryFileNames: 'ours.mjs' } };
  const options = { ssr: here('oursSolver.mjs'), outDir, emptyOutDir: false, copyPublicDir: false, rollupOptions };
  await build({ configFile: false, logLevel: 'error', build: options });
  return join(outDir, 'ours.mjs');
}

function solverCase(title, peer, problem, ...modes) {
  const measure = async (folder) => {
    runScript('--import', 'tsx', here('solverProblems.mjs'), folder, ...problem);
    const doubles = (name) => new Float64Array(new Uint8Array(readFileSync(join(folder, name))).buffer);
    const exact = doubles('exact');
    const run = (program, ...words) => {
      const cost = JSON.parse(outputOf([...words, folder, ...modes], ONE_THREAD));
      const error = doubles('result').reduce((most, value, i) => Math.max(most, Math.abs(value - exact[i])), 0);
      return { program, ...cost, detail: `${count(exact.length)} unknowns, largest error ${error.toExponential(0)}` };
    };
    const script = await bundleOurs(folder);
    const oneThread = run('', process.execPath, '--single-threaded', script).seconds;
    const ours = { ...run('Meshwright', process.execPath, script), oneThread };
    const python = pythonWith('scipy', 'SCIPY_PYTHON');
    if (!python)
      return [ours, { program: peer, skipped: 'install SciPy for python3, or name a Python in SCIPY_PYTHON' }];
    return [ours, run(peer, python, '-c', SCIPY, 'default'), run('  tuned', python, '-c', SCIPY, 'tuned')];
  };
  return { title, measure };
}

export const solverCases = {
  lu: solverCase('a Taylor–Hood matrix on a graded grid: order, factorise, solve, refine', 'SuperLU', ['flow', '90']),
  modes: solverCase('the lowest 12 modes of a square membrane', 'ARPACK', ['membrane', '400'], '12'),
};
