import { inputFault, runFault } from '../../base/fault.ts';
import type { Remark } from '../../base/remark.ts';
import type { Work } from '../../base/work.ts';
import { assembleMatrix } from '../../fem/assemble.ts';
import { energyOf } from '../../fem/energy.ts';
import { scaled, type Integral, type WeakForm } from '../../fem/form.ts';
import { functionsOf, spacesOn, type FiniteFunction } from '../../fem/space.ts';
import { discretise, reduce, type System } from '../../fem/system.ts';
import { NotPositiveDefinite } from '../../linear/cholesky.ts';
import { lowestModes, type Modes } from '../../linear/lanczos.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { Equation, Mode, Solution } from '../equation.ts';
import { nearestToExact } from './exactMode.ts';
import { frequencyName, frequencyOf } from './names.ts';
import { isRepeat, orientMode } from './orient.ts';

/** Something that vibrates: stiffness(u, v) = λ mass(u, v) for all v that its supports allow. */
export interface Vibrating extends Omit<Equation, 'solve' | 'showing'> {
  readonly mass: readonly Integral[];
  /** Its matrix is the stiffness, and its fixed values are zero. */
  formOn(mesh: Mesh, remarks: Remark[]): Work<WeakForm>;
}

/** Of an exact mode's mass: where the computed modes hold less, it is none of them. */
const AMONG_THEM = 0.5;
const FINER = 'Start from a finer mesh.';

/** One more than `count` where there are so many, to tell whether the last eigenvalue goes on. */
function* lowestOf(
  { mass, model }: Vibrating,
  count: number,
  system: System,
): Work<Omit<Modes, 'vectors'> & { shapes: FiniteFunction[][] }> {
  const { spaces } = system;
  const inertia = reduce(system, yield* assembleMatrix(spaces, mass, system.matrix)).matrix;
  const reduction = reduce(system);
  const { matrix: stiffness, positions, dofOf } = reduction;
  if (stiffness.size === 0) throw inputFault('Every node of this mesh is held, so nothing can vibrate.', {}, FINER);
  let found: Modes;
  try {
    found = yield* lowestModes({ stiffness, mass: inertia, count: count + 1, positions });
  } catch (error) {
    if (!(error instanceof NotPositiveDefinite)) throw error;
    const point = [positions.points[2 * error.unknown], positions.points[2 * error.unknown + 1]];
    const advice = 'Give every part a density above 0, and bring the materials closer together.';
    throw runFault('The mass or the stiffness here is too small or too large to work with.', { point }, advice);
  }
  const functionOf = (equation: number): number => +(dofOf[equation] >= spaces[0].size);
  const layout = { mass: inertia, points: positions.points, functionOf, box: model.box };
  const shapes: FiniteFunction[][] = [];
  for (let index = 0; index < found.values.length; index++) {
    orientMode(index, found.values, found.vectors, layout);
    shapes.push(functionsOf(spaces, reduction.expand(found.vectors[index])));
    yield { activity: 'sorting the modes' };
  }
  return { ...found, shapes };
}

function remarksOn(values: Float64Array, count: number): Remark[] {
  const still = values.subarray(0, count).filter((value) => value === 0).length;
  const remarks: Remark[] = [];
  if (still > 0) {
    const which = still === 1 ? 'the first mode is a motion' : `the first ${still} modes are motions`;
    remarks.push({ text: `The body is not fully held, so ${which} without strain, of frequency 0.` });
  }
  if (values.length > count && isRepeat(values[count - 1], values[count]))
    remarks.push({ text: `Mode ${count + 1} has the same frequency as mode ${count}. Raise "count" to see both.` });
  return remarks;
}

/** The lowest `count` modes. `unit` is that of a frequency. */
export function modesEquation(body: Vibrating, count: number, unit?: string): Equation {
  const { model, orders, energy, mass, exact } = body;

  function* solve(mesh: Mesh): Work<Solution> {
    const remarks: Remark[] = [];
    const form = { ...(yield* body.formOn(mesh, remarks)), load: [], pointLoads: [], floats: undefined };
    const system = yield* discretise(model, spacesOn(mesh, orders), form, remarks);
    const { values, shapes, iterations } = yield* lowestOf(body, count, system);
    remarks.push(...remarksOn(values, count));
    const hasSprings = form.matrix.some(({ over, coefficients }) => over === 'lines' && coefficients.some(Boolean));
    const modes: Mode[] = [];
    for (const [index, unknowns] of shapes.slice(0, count).entries()) {
      const eigenvalue = Math.max(0, values[index]);
      const own = { ...form, matrix: [...form.matrix, ...scaled(mass, -eigenvalue)], definite: false };
      const squared = hasSprings ? yield* energyOf(energy, unknowns) : eigenvalue;
      modes.push({ equation, mesh, unknowns, form: own, energy: squared, eigenvalue, mass, remarks: [] });
    }
    const compared = exact && (yield* nearestToExact(modes[0], shapes, exact));
    if (compared && compared.share < AMONG_THEM)
      remarks.push({
        text: 'The exact mode is none of those that were found, so the error means little. Raise "count".',
      });
    const results = modes.map(({ eigenvalue }, index) => ({
      name: frequencyName(index),
      label: `Frequency ${index + 1}`,
      unit,
      value: frequencyOf(eigenvalue),
    }));
    const tooFew = `This mesh has room for only ${modes.length} of the ${count} modes.`;
    return {
      equation,
      mesh,
      unknowns: modes[0].unknowns,
      form: modes[0].form,
      energy: modes.reduce((sum, mode) => sum + mode.energy, 0),
      modes,
      nearestToExact: compared?.nearest,
      results,
      iterations,
      unfinished: modes.length < count ? inputFault(tooFew, { path: ['physics', 'count'] }, FINER) : undefined,
      remarks,
    };
  }

  // A mode's size is arbitrary, so these have no units.
  const quantities = body.quantities.map((own) => ({ ...own, label: `${own.label}, mode 1`, unit: undefined }));
  const equation: Equation = { ...body, quantities, showing: { primary: 'mode1' }, solve };
  return equation;
}
