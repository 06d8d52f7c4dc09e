import { inputFault, type Place } from '../base/fault.ts';
import { suggestName } from '../base/nearestName.ts';
import { counted } from '../base/wording.ts';
import type { Work } from '../base/work.ts';
import { spacesOf, vectorOf } from '../fem/space.ts';
import { loadOf } from '../fem/system.ts';
import { length, type Point } from '../math/plane.ts';
import type { Reading, Solution } from '../physics/equation.ts';
import { frequencyName, frequencyOf } from '../physics/modes/names.ts';
import { given, type Measurement, type Output } from './output.ts';

// The outputs that an equation works out itself.

function measurementOf({ equation, unknowns }: Solution, reading: Reading): Omit<Measurement, 'label'> {
  const spaces = spacesOf(unknowns);
  const form = reading.derivative;
  const derivative = form && (() => loadOf(equation.model, spaces, form));
  function* size(): Work<number> {
    if (!derivative) return Math.abs(reading.value);
    const values = vectorOf(unknowns);
    return (yield* derivative()).reduce((sum, slope, dof) => sum + Math.abs(slope * values[dof]), 0);
  }
  return { value: reading.value, derivative, size };
}

export function resultOutput(name: string, place: Place): Output {
  return function* ({ solution }) {
    yield* [];
    const { results = [] } = solution;
    const result = results.find((own) => own.name === name);
    if (result) return { ...measurementOf(solution, result), label: result.label, unit: result.unit };
    const advice = suggestName(
      name,
      results.map((own) => own.name),
    );
    throw inputFault(`This physics has no result "${name}".`, place, advice ?? 'It has none at all.');
  };
}

/** `number` counts from 1. */
export function modeOutput(kind: 'eigenvalue' | 'frequency', number: number, place: Place): Output {
  return function* ({ solution: { modes, results } }) {
    yield* [];
    if (!modes) throw inputFault(`This physics has no ${kind}.`, place, 'Use the physics "eigenmodes".');
    if (number > modes.length)
      throw inputFault(
        `The physics asks for only ${counted(modes.length, 'mode')}.`,
        place,
        `Raise its "count" to ${number}.`,
      );
    const valueOf = (eigenvalue: number): number => (kind === 'eigenvalue' ? eigenvalue : frequencyOf(eigenvalue));
    return {
      value: valueOf(modes[number - 1].eigenvalue),
      label: `${kind === 'eigenvalue' ? 'Eigenvalue' : 'Frequency'} ${number}`,
      unit: kind === 'frequency' ? results?.find(({ name }) => name === frequencyName(number - 1))?.unit : undefined,
      mode: number - 1,
      size: given(valueOf(modes.at(-1)!.eigenvalue)),
    };
  };
}

export function intensityOutput(mode: 1 | 2, tip: Point, place: Place): Output {
  return function* ({ solution }) {
    const { equation } = solution;
    if (!equation.intensity)
      throw inputFault('This physics has no stress intensity.', place, 'Use the physics "elasticity".');
    const reading = yield* equation.intensity(solution, tip, mode);
    function* size(): Work<number> {
      return length(reading.value, (yield* equation.intensity!(solution, tip, mode === 1 ? 2 : 1)).value);
    }
    return { ...measurementOf(solution, reading), label: `Stress intensity K${'I'.repeat(mode)}`, point: tip, size };
  };
}
