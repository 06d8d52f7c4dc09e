import type { Remark } from '../base/remark.ts';
import { counted } from '../base/wording.ts';
import type { Work } from '../base/work.ts';
import { meanOfNodes } from '../mesh/cellNodes.ts';
import { cellBlocks, cellCount, type Mesh } from '../mesh/mesh.ts';
import { weldTargets } from '../quality/flaws/nodeFlaws.ts';
import { surveyMesh } from '../quality/flaws/survey.ts';
import { keepCells, type Dressed } from './editCells.ts';
import { mergeNodes } from './editNodes.ts';
import type { Mended, MendOptions } from './mending.ts';

/** 0 for each triangle that loses a corner by the welding, and 1 for every other cell. */
function survivors(mesh: Mesh, targets: Int32Array): Uint8Array {
  const survives = new Uint8Array(cellCount(mesh)).fill(1);
  let first = 0;
  for (const { shape, nodes, nodesPerCell, entities } of cellBlocks(mesh)) {
    for (let index = 0; shape === 'triangle' && index < entities.length; index++) {
      for (let at = nodesPerCell * index, i = 2, j = 0; j < 3; i = j++)
        if (nodes[at + i] !== nodes[at + j] && targets[nodes[at + i]] === targets[nodes[at + j]])
          survives[first + index] = 0;
    }
    first += entities.length;
  }
  return survives;
}

export function* weld(given: Dressed, options: MendOptions): Work<Mended> {
  const { mesh } = given;
  const survey = yield* surveyMesh(mesh, options.tolerance);
  const remarks: Remark[] = [];
  const tell = (test: (node: number) => boolean, text: (count: string) => string): number => {
    const nodes = survey.leaders.map((_, node) => node).filter(test);
    if (nodes.length > 0)
      remarks.push({ text: text(counted(nodes.length, 'node')), point: meanOfNodes(mesh, [nodes[0]]) });
    return nodes.length;
  };
  const targets = yield* weldTargets(survey, options);
  const withSlits = yield* weldTargets(survey, { ...options, closeSlits: true });
  const withAll = yield* weldTargets(survey, { acrossParts: true, closeSlits: true });
  const staysOnlyIn = (own: Int32Array, bolder: Int32Array) => (node: number) =>
    own[node] === node && bolder[node] !== node;
  const held = new Set(mesh.origin?.heldNodes);
  const welded = tell(
    (node) => targets[node] !== node,
    (count) => `Welded ${count} into others.`,
  );
  tell(
    staysOnlyIn(targets, withSlits),
    (count) => `Left ${count} apart on slits that have a named boundary on both sides. "closeSlits" welds those.`,
  );
  tell(staysOnlyIn(withSlits, withAll), (count) => `Left ${count} apart from other parts. "acrossParts" welds those.`);
  tell(
    (node) =>
      held.has(node) &&
      survey.leaders[node] !== node &&
      held.has(withAll[survey.leaders[node]]) &&
      withAll[survey.leaders[node]] !== node,
    (count) => `Left ${count} apart that other cards refer to.`,
  );
  if (welded === 0) return { ...given, remarks };
  const survives = survivors(mesh, targets);
  const lost = survives.reduce((count, flag) => count + 1 - flag, 0);
  if (lost === 0 || lost === survives.length) return { ...mergeNodes(given, targets), remarks };
  remarks.push({ text: `Dropped ${counted(lost, 'triangle')} without area, of which two corners were welded.` });
  return { ...mergeNodes(keepCells(given, survives), targets), remarks };
}
