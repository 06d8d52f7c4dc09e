import { finish } from '../../kernel/base/work.ts';
import { assembleLoad } from '../../kernel/fem/assemble.ts';
import { constraintsOf, dofsOnEdges } from '../../kernel/fem/fixings.ts';
import { scaled, type Integral } from '../../kernel/fem/form.ts';
import { tieSlides } from '../../kernel/fem/slides.ts';
import { functionsOf, type Space } from '../../kernel/fem/space.ts';
import { AXES, diagonal, length } from '../../kernel/math/plane.ts';
import { blockOf } from '../../kernel/mesh/mesh.ts';
import type { ElasticProblem } from '../../kernel/physics/elastic/problem.ts';
import { supportsOf } from '../../kernel/physics/elastic/supports.ts';
import type { Tell } from '../writer.ts';
import { listLines, nodeLine, realLine } from './lines.ts';
import type { PlainDeck } from './writePlain.ts';

/** Of a node's stiffer spring: one across it that is weaker than this is rounding. */
const WEAKEST = 1e-9;
/** Of the model's diagonal: how far from its node a spring is anchored. A linear step feels only the direction. */
const SPRING_LENGTH = 0.02;

/** CalculiX solves a body of revolution as a wedge of 2°. It scales forces to that, but not springs. */
const WEDGES = 180;

/** The name of the deck's node set that lies on just these edges, if it has one. */
export type SetOn = (edges: readonly number[]) => string | undefined;

/** The deck's quads have no centre node, so none may be the nearest to a support. */
function withoutCentres(space: Space): Space {
  const { nodes, nodesPerCell } = blockOf(space.mesh, 'quad');
  const points = space.points.slice();
  for (let slot = 8; nodesPerCell === 9 && slot < nodes.length; slot += 9) points[2 * nodes[slot]] = Number.MAX_VALUE;
  return { ...space, points };
}

/** Each node's share of the springs, as up to two axial ones to fixed anchors. */
function springCards(springs: readonly Integral[], space: Space, deck: PlainDeck): string {
  const { size, points } = space;
  const [alongX, alongY] = AXES.map((axis) => {
    const shift = new Float64Array(2 * size).fill(1, axis * size, (axis + 1) * size);
    return finish(assembleLoad([space, space], springs, functionsOf([space, space], shift)));
  });
  const reach = SPRING_LENGTH * diagonal(space.box);
  const anchors: number[] = [];
  let [nodes, elements] = ['', ''];
  for (let node = 0; node < size; node++) {
    const [xx, xy, yy] = [alongX[node], alongY[node], alongY[size + node]];
    const [mean, spread, angle] = [(xx + yy) / 2, length((xx - yy) / 2, xy), Math.atan2(2 * xy, xx - yy) / 2];
    for (const [quarter, stiffness] of [mean + spread, mean - spread].entries()) {
      if (!(stiffness > WEAKEST * Math.abs(mean + spread))) continue;
      const [count, turn] = [anchors.push(size + anchors.length + 1), angle + (quarter * Math.PI) / 2];
      const name = deck.freshName(`Spring_${count}`);
      nodes += nodeLine(size + count, [
        points[2 * node] + reach * Math.cos(turn),
        points[2 * node + 1] + reach * Math.sin(turn),
      ]);
      elements += `*ELEMENT, TYPE=SPRINGA, ELSET=${name}\n${deck.elementCount + count}, ${node + 1}, ${size + count}\n`;
      elements += `*SPRING, ELSET=${name}\n\n${realLine([stiffness])}`;
    }
  }
  if (anchors.length === 0) return '';
  const name = deck.freshName('Anchors');
  return `*NODE\n${nodes}${elements}*NSET, NSET=${name}\n${listLines(anchors)}*BOUNDARY\n${name}, 1, 3\n`;
}

/** The cards that belong to the model, and the fixed displacements, which belong to the step. */
export function supportCards(problem: ElasticProblem, space: Space, deck: PlainDeck, setOn: SetOn, tell: Tell) {
  const { fixings, slides = [], springs } = supportsOf(problem);
  const { size } = space;
  const nodal = withoutCentres(space);
  const constraints = constraintsOf(problem.model, [nodal, nodal], fixings);
  const followers = tieSlides(problem.model, space, slides, constraints);
  const { isFixed, values } = constraints;
  const fixed = (what: string | number, axis: number, value: number): string =>
    `${what}, ${axis + 1}, ${axis + 1}, ${realLine([value])}`;

  const lines: string[] = [];
  const isLeft = isFixed.slice();
  for (const { unknown, value, edges = [] } of fixings) {
    const [name, dofs] = [setOn(edges), dofsOnEdges(space, edges).map((node) => unknown * size + node)];
    if (!name || dofs.some((dof) => values[dof] !== value.constant)) continue;
    lines.push(fixed(name, unknown, value.constant!));
    for (const dof of dofs) isLeft[dof] = 0;
  }
  isLeft.forEach((left, dof) => left && lines.push(fixed((dof % size) + 1, Math.floor(dof / size), values[dof])));

  const term = (dof: number, factor: number): string =>
    `${(dof % size) + 1}, ${1 + Math.floor(dof / size)}, ${realLine([factor])}`;
  const equations = Array.from(
    followers,
    ([dof, { leader, sign }]) => `2\n${term(dof, 1).trim()}, ${term(leader, -sign)}`,
  );
  const isRound = problem.idealisation === 'axisymmetric';
  if (springs.length > 0) {
    const forWedge = ` Their stiffness is for CalculiX’s wedge of 2°: multiply it by ${WEDGES} for Abaqus.`;
    tell(`Springs are lumped at the nodes, as SPRINGA elements.${isRound ? forWedge : ''}`);
  }
  const anchored = springCards(scaled(springs, isRound ? 1 / WEDGES : 1), space, deck);
  return {
    ofModel: (equations.length > 0 ? `*EQUATION\n${equations.join('')}` : '') + anchored,
    ofStep: lines.length > 0 ? `*BOUNDARY\n${lines.join('')}` : '',
  };
}
