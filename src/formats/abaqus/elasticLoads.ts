import { finish } from '../../kernel/base/work.ts';
import { TAKEN } from '../../kernel/fem/form.ts';
import type { Space } from '../../kernel/fem/space.ts';
import { loadOf } from '../../kernel/fem/system.ts';
import { largestMagnitude } from '../../kernel/linear/vectors.ts';
import { length } from '../../kernel/math/plane.ts';
import { blockOf } from '../../kernel/mesh/mesh.ts';
import { Loads } from '../../kernel/physics/elastic/loads.ts';
import type { ElasticProblem } from '../../kernel/physics/elastic/problem.ts';
import type { Tell } from '../writer.ts';
import { nodalTemperature } from './elasticMaterials.ts';
import type { SetOn } from './elasticSupports.ts';
import { realLine } from './lines.ts';
import { ALL_ELEMENTS, ALL_NODES } from './writePlain.ts';

/** Of the largest nodal force: a smaller one is rounding. */
const NEGLIGIBLE = 1e-13;

/** A quad of eight nodes is one of nine whose centre takes half of each mid-side less a quarter of each corner. */
function shareCentres({ mesh, size }: Space, forces: Float64Array): void {
  const { nodes, nodesPerCell } = blockOf(mesh, 'quad');
  for (let first = 0; nodesPerCell === 9 && first < nodes.length; first += 9) {
    for (const offset of [0, size]) {
      const centre = offset + nodes[first + 8];
      for (let i = 0; i < 8; i++) forces[offset + nodes[first + i]] += forces[centre] * (i < 4 ? -1 / 4 : 1 / 2);
      forces[centre] = 0;
    }
  }
}

function forceCards(problem: ElasticProblem, space: Space, tell: Tell): string {
  const loads = new Loads(problem);
  // Heat is the one load that works on strains, and has cards of its own.
  const load = finish(loads.on(space, [])).filter(({ products }) => products[0].test.derivative === TAKEN.value);
  const forces = finish(loadOf(problem.model, [space, space], { load, pointLoads: loads.atPoints }));
  shareCentres(space, forces);
  const least = NEGLIGIBLE * largestMagnitude(forces);
  const lines: string[] = [];
  forces.forEach((force, dof) => {
    if (Math.abs(force) > least)
      lines.push(`${(dof % space.size) + 1}, ${1 + Math.floor(dof / space.size)}, ${realLine([force])}`);
  });
  if (load.length > 0 && lines.length > 0)
    tell(
      'Loads other than gravity and even pressures are written as consistent nodal forces, which suit only this mesh.',
    );
  return lines.length > 0 ? `*CLOAD\n${lines.join('')}` : '';
}

function temperatureCards(problem: ElasticProblem, { points, size }: Space, tell: Tell): string {
  const temperature = nodalTemperature(problem);
  if (!temperature)
    tell(
      'The temperature jumps between parts, which nodes cannot hold. It is written as 1, and each material’s expansion is its thermal strain.',
    );
  const even = temperature ? temperature.constant : 1;
  if (even !== undefined) return `*TEMPERATURE\n${ALL_NODES}, ${realLine([even])}`;
  const lineOf = (node: number): string =>
    `${node + 1}, ${realLine([temperature!.at(points[2 * node], points[2 * node + 1])])}`;
  return `*TEMPERATURE\n${Array.from({ length: size }, (_, node) => lineOf(node)).join('')}`;
}

/** The cards that belong to the model, and those of a static step. */
export function loadCards(problem: ElasticProblem, space: Space, setOn: SetOn, tell: Tell) {
  const { gravity = [0, 0], materials } = problem;
  let ofStep = '';
  const conditions = problem.conditions.map((condition) => {
    const [pressure, surface] = [condition.pressure?.constant, setOn(condition.edges)];
    if (pressure === undefined || !surface) return condition;
    ofStep += `*DSLOAD\n${surface}, P, ${realLine([pressure])}`;
    return { ...condition, pressure: undefined };
  });
  const pull = length(...gravity);
  // CalculiX wants a density in every material that gravity acts on.
  const isWeighed = pull > 0 && materials.every(({ density }) => density.constant! > 0);
  if (isWeighed)
    ofStep += `*DLOAD\n${ALL_ELEMENTS}, GRAV, ${realLine([pull, gravity[0] / pull, gravity[1] / pull, 0])}`;
  ofStep += forceCards({ ...problem, conditions, gravity: isWeighed ? undefined : problem.gravity }, space, tell);
  if (!materials.some(({ heating }) => heating)) return { ofModel: '', ofStep };
  const ofModel = `*INITIAL CONDITIONS, TYPE=TEMPERATURE\n${ALL_NODES}, 0.\n`;
  return { ofModel, ofStep: ofStep + temperatureCards(problem, space, tell) };
}
