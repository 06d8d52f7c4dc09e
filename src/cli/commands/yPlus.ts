import { inputFault } from '../../kernel/base/fault.ts';
import { suggestName } from '../../kernel/base/nearestName.ts';
import { firstHeightFor, PLACES } from '../../kernel/layers/yPlus.ts';
import { positiveNumber } from '../arguments.ts';
import { STATUS, type Command, type Option } from '../command.ts';
import { print, printJson } from '../terminal.ts';

/** What a first height depends on, beside the Reynolds number. */
export const Y_PLUS_OPTIONS = {
  'y-plus': { value: 'Y', help: 'The wall distance aimed at, in wall units. The default is 1.' },
  length: { value: 'L', help: 'The length that the Reynolds number is based on. The default is 1.' },
  'y-plus-at': {
    value: 'PLACE',
    help: 'Where y+ holds: at the first "node", the default, as for SU2, or at the first cell\'s "center", as for OpenFOAM.',
  },
} as const satisfies Record<string, Option>;

export const yPlus: Command = {
  help: 'Prints the first height that gives a y+, by the friction on a flat plate.',
  operands: [{ value: 'REYNOLDS', required: true, help: 'The Reynolds number, such as 6e6.' }],
  options: {
    ...Y_PLUS_OPTIONS,
    json: { help: 'Prints the height in full, with what it was worked out from, as JSON.' },
  },
  run({ operands, options }) {
    const valueOf = (name: string): number => positiveNumber(options.get(name)?.[0] ?? '1', `--${name}`);
    const place = options.get('y-plus-at')?.[0] ?? 'node';
    const at = PLACES.find((known) => known === place);
    if (!at) throw inputFault(`--y-plus-at cannot be "${place}".`, {}, suggestName(place, PLACES));
    const flow = {
      reynolds: positiveNumber(operands[0], 'REYNOLDS'),
      yPlus: valueOf('y-plus'),
      length: valueOf('length'),
      at,
    };
    const firstHeight = firstHeightFor(flow);
    if (options.has('json')) printJson({ ...flow, firstHeight });
    else print(firstHeight.toExponential(3));
    return Promise.resolve(STATUS.done);
  },
};
