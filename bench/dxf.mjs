// A perforated sheet as a DXF file of loose curves. ezdxf only loads it; we also chain it, nest it and make shapes of it.
// The times leave out the start of Node and of Python.

import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { count, ONE_THREAD, outputOf, pythonWith } from './measure.mjs';

const OURS = fileURLToPath(new URL('oursDxf.mjs', import.meta.url));

const EZDXF = `
import json, resource, sys, time, ezdxf
start = time.process_time()
curves = len(ezdxf.readfile(sys.argv[1]).modelspace())
seconds = time.process_time() - start
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
print(json.dumps({"seconds": seconds, "megabytes": peak, "curves": curves}))`;

const line = (x, y, u, v) => [0, 'LINE', 8, 'cut', 10, x, 20, y, 30, 0, 11, u, 21, v, 31, 0];
const arc = (x, y, from, to) => [0, 'ARC', 8, 'cut', 10, x, 20, y, 30, 0, 40, 1.1, 50, from, 51, to];

/** Each cell of the sheet has a round hole, and a slot of two lines and two arcs. The curves stand in no order. */
function sheet(folder, columns, rows) {
  const [width, height] = [12.7 * columns, 5.3 * rows];
  const curves = [
    line(0, 0, width, 0),
    line(width, 0, width, height),
    line(0, height, width, height),
    line(0, 0, 0, height),
  ];
  for (let cell = 0; cell < columns * rows; cell++) {
    const [x, y] = [12.7 * (cell % columns) + 2.1, 5.3 * Math.floor(cell / columns) + 2.65];
    curves.push(arc(x, y, 90, 270), arc(x + 4, y, 270, 90), [0, 'CIRCLE', 8, 'drill', 10, x + 8, 20, y, 40, 1.3]);
    curves.push(line(x, y - 1.1, x + 4, y - 1.1), line(x, y + 1.1, x + 4, y + 1.1));
  }
  const shuffled = curves.map((_, i) => curves[(i * 7919) % curves.length]);
  const path = join(folder, `sheet${curves.length}.dxf`);
  writeFileSync(path, [0, 'SECTION', 2, 'ENTITIES', ...shuffled.flat(), 0, 'ENDSEC', 0, 'EOF', ''].join('\n'));
  return { path, curves: curves.length, outlines: 1 + 2 * columns * rows };
}

function rowOf(program, file, words, env) {
  const row = JSON.parse(outputOf([...words, file.path], env));
  if (row.curves !== file.curves || row.gaps > 0 || (row.outlines ?? file.outlines) !== file.outlines)
    throw new Error(`${program} misread ${file.path}: ${JSON.stringify(row)}`);
  return { program, ...row };
}

function measure(folder) {
  const [whole, tenth] = [sheet(folder, 100, 200), sheet(folder, 40, 50)];
  const ours = (file, ...flags) => rowOf('Meshwright', file, [process.execPath, ...flags, OURS]);
  const [row, small] = [ours(whole), ours(tenth)];
  const size = `${count(whole.curves)} curves in ${(statSync(whole.path).size / 1e6).toFixed(0)} MB`;
  const detail = `${size} as ${count(whole.outlines)} outlines; ${small.seconds.toFixed(2)} s for a tenth`;
  const python = pythonWith('ezdxf', 'EZDXF_PYTHON');
  return [
    { ...row, detail, oneThread: ours(whole, '--single-threaded').seconds },
    python
      ? { ...rowOf('ezdxf', whole, [python, '-c', EZDXF], ONE_THREAD), detail: 'loaded, not chained' }
      : { program: 'ezdxf', skipped: 'install it for python3, or name a Python that has it in EZDXF_PYTHON' },
  ];
}

export const dxfCases = { 'read-dxf': { title: 'a DXF file of 100,000 loose curves, as shapes', measure } };
