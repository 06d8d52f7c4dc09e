import type { Work } from '../base/work.ts';
import { pointArray } from '../fem/samples.ts';
import { nodalValues, type FiniteFunction } from '../fem/space.ts';
import { nodeCount, type Field } from '../mesh/mesh.ts';
import type { Mode, Quantity, Solution } from '../physics/equation.ts';
import { modeWords } from '../physics/modes/names.ts';
import { nodalStates } from './recovery/states.ts';

/** The displacement or the velocity, as other solvers name it. */
const MOTION = { name: 'U', parts: ['ux', 'uy'] };

function fieldOf(name: string, u: FiniteFunction): Field {
  return { name, location: 'node', order: u.space.order, values: nodalValues(u) };
}

function keepLarger(values: Float64Array, nodes: Int32Array, found: Float64Array): void {
  for (let i = 0; i < nodes.length; i++) {
    const size = Math.abs(found[i]);
    if (size > Math.abs(values[nodes[i]]) && size < Infinity) values[nodes[i]] = found[i];
  }
}

/** A node on an interface has a value on either side, and takes that of the larger size: a mean would hide a peak. */
function* derivedFields(solution: Solution, quantities: readonly Quantity[]): Work<Field[]> {
  const fields = quantities.map(({ name }): Field => {
    const values = new Float64Array(nodeCount(solution.mesh));
    return { name, location: 'node', order: solution.equation.order, values };
  });
  if (fields.length === 0) return fields;
  const found = pointArray();
  yield* nodalStates(solution, (states, nodes) => {
    for (const [k, quantity] of quantities.entries()) {
      quantity.fill(states, found);
      keepLarger(fields[k].values, nodes, found);
    }
  });
  return fields;
}

function modeField({ unknowns }: Mode, index: number): Field {
  const { name } = modeWords(index);
  if (unknowns.length === 1) return fieldOf(name, unknowns[0]);
  const components = unknowns.length;
  const parts = unknowns.map((u) => nodalValues(u));
  const values = new Float64Array(components * parts[0].length);
  for (const [k, part] of parts.entries())
    for (let node = 0; node < part.length; node++) values[components * node + k] = part[node];
  return { name, location: 'node', order: unknowns[0].space.order, components, vector: name, values };
}

/** A solution's modes, quantities and extras at all nodes of its mesh. Those that read strains read the recovered ones. */
export function* nodalFields(solution: Solution): Work<Field[]> {
  const { equation, unknowns, extras = [] } = solution;
  const modes = (solution.modes ?? []).map(modeField);
  const quantities = equation.quantities.filter(({ name }) => !modes.some((mode) => mode.name === name));
  const derived = yield* derivedFields(
    solution,
    quantities.filter(({ unknown }) => unknown === undefined),
  );
  return [
    ...modes,
    ...quantities.map(({ name, unknown }) => {
      const field = unknown === undefined ? derived.shift()! : fieldOf(name, unknowns[unknown]);
      return MOTION.parts.includes(name) ? { ...field, vector: MOTION.name } : field;
    }),
    ...extras.map((extra) => fieldOf(extra.name, extra)),
  ];
}
