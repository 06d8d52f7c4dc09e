import { wallGroup } from '../kernel/mesh/groups.ts';
import { planeMesh, type Group, type Mesh } from '../kernel/mesh/mesh.ts';
import { referenceCell } from '../kernel/mesh/reference.ts';

export const AROUND = 8;

export const RING_GROUPS: Group[] = [
  { name: 'air', kind: 'shape', dimension: 1, entities: [2] },
  { name: 'air', kind: 'shape', dimension: 2, entities: [0] },
  { name: 'pin.upper', kind: 'side', dimension: 1, entities: [0] },
  { name: 'pin.lower', kind: 'side', dimension: 1, entities: [1] },
];

/** A layer of quads around a pin of radius 0.5, then one of triangles. Every node lies on a polar grid. */
export function ring({ order = 1, groups = RING_GROUPS, walls = AROUND, outerFace = 0 } = {}): Mesh {
  const numbers = new Map<string, number>();
  const points: number[] = [];
  const nodeAt = (level: number, turn: number): number => {
    const key = `${Math.round(order * level)} ${Math.round(order * turn) % (order * AROUND)}`;
    const [radius, angle] = [0.5 + level / 2, (2 * Math.PI * turn) / AROUND];
    if (!numbers.has(key)) numbers.set(key, points.push(radius * Math.cos(angle), radius * Math.sin(angle)) / 2 - 1);
    return numbers.get(key)!;
  };
  const turns = [...Array(AROUND).keys()];
  for (const level of [0, 1, 2]) for (const turn of turns) nodeAt(level, turn);
  const cell = (shape, [level, turn], along, across = [0, 0]) =>
    referenceCell(shape)
      .lattice(order)
      .map(([, i, j = 0]) =>
        nodeAt(level + (i * along[0] + j * across[0]) / order, turn + (i * along[1] + j * across[1]) / order),
      );
  const block = (cells, entityOf) => ({
    nodes: Int32Array.from(cells.flat()),
    entities: Int32Array.from(cells, (_, index) => entityOf(index)),
  });
  const quads = turns.map((turn) => cell('quad', [0, turn], [1, 0], [0, 1]));
  const triangles = turns.flatMap((turn) => [
    cell('triangle', [1, turn], [1, 0], [1, 1]),
    cell('triangle', [1, turn], [1, 1], [0, 1]),
  ]);
  const lines = [
    ...turns.map((turn) => cell('line', [0, turn + 1], [0, -1])),
    ...turns.map((turn) => cell('line', [2, turn], [0, 1])),
    ...(outerFace === 0 ? [] : turns.map((turn) => cell('line', [1, turn], [0, 1]))),
  ];
  const layering = {
    parents: Int32Array.from({ length: 3 * AROUND }, (_, node) =>
      node >= AROUND && node < 2 * AROUND ? node - AROUND : -1,
    ),
    levels: Int32Array.from({ length: 3 * AROUND }, (_, node) => [0, 1, -1][Math.floor(node / AROUND)]),
    rungs: Int32Array.from(
      turns.flatMap((turn) => [0, 1].flatMap((level) => [nodeAt(level, turn + 1), nodeAt(level, turn)])),
    ),
    pipeStarts: Int32Array.from({ length: walls + 1 }, (_, pipe) => 2 * pipe),
    wallPipes: walls,
    firstHeight: 0.5,
    springs: new Int32Array(0),
    forces: new Float32Array(0),
    front: new Int32Array(0),
  };
  const blocks = {
    triangles: block(triangles, () => outerFace),
    quads: block(quads, () => 0),
    lines: block(lines, (line) => [0, 1, 2, 2, 3, 3][Math.floor((2 * line) / AROUND)]),
  };
  const all = walls > 0 ? [...groups, wallGroup(walls === AROUND ? [0, 1] : [0])] : groups;
  return planeMesh(Float64Array.from(points), blocks, all, order, walls > 0 ? layering : undefined);
}

/** The ring with a region for its triangles, whose inner outline is lines inside the domain. */
export const ringWithRegion = (): Mesh =>
  ring({
    outerFace: 1,
    groups: [
      ...RING_GROUPS,
      { name: 'rim', kind: 'shape', dimension: 1, entities: [3] },
      { name: 'rim', kind: 'shape', dimension: 2, entities: [1] },
    ],
  });

/** The ring with a name for its upper wall, its lower wall and its outer boundary. */
export const ringNamed = (names: string[], walls?: number): Mesh =>
  ring({ walls, groups: names.map((name, entity) => ({ name, kind: 'group', dimension: 1, entities: [entity] })) });
