import { inputFault } from '../kernel/base/fault.ts';
import { suggestName } from '../kernel/base/nearestName.ts';
import type { Model } from '../kernel/geometry/model.ts';
import type { Field, Mesh } from '../kernel/mesh/mesh.ts';
import type { Note } from './frame.ts';
import type { ResolvedStudy } from './schema.ts';

/** The value of each of a study's outputs; undefined where it has none. `onOutside` spares a point outside the domain. */
export async function readOutputs(
  outputs: ResolvedStudy['outputs'],
  model: Model,
  mesh: Mesh,
  fields: readonly Field[],
  onOutside?: (note: Note) => void,
): Promise<Record<string, number> | undefined> {
  const entries = Object.entries(outputs);
  if (entries.length === 0) return undefined;
  const { fieldValueAt } = await import('../kernel/fem/fieldValue.ts');
  const values = entries.flatMap(([name, output]): [string, number][] => {
    if (!('value' in output && 'at' in output)) return [];
    const [value, at] = [output.value.text, output.at];
    const field = fields.find((candidate) => candidate.name === value);
    if (!field) {
      const advice = suggestName(
        value,
        fields.map((known) => known.name),
      );
      throw inputFault(`There is no field "${value}".`, { path: ['outputs', name, 'value'] }, advice);
    }
    const found = fieldValueAt(model, mesh, field, at);
    if (found !== undefined) return [[name, found]];
    if (!onOutside)
      throw inputFault('This point lies outside the domain.', { path: ['outputs', name, 'at'], point: at });
    onOutside({
      kind: 'info',
      text: `The output "${name}" has no value: its point lies outside the domain.`,
      point: at,
    });
    return [];
  });
  return Object.fromEntries(values);
}
