import type { Chain } from '../../formats/drawing/drawing.ts';
import { islandsOf, type Island } from '../../formats/drawing/nesting.ts';
import type { OpenedDrawing } from '../../formats/drawing/open.ts';
import { isWhole } from '../../formats/drawing/traces.ts';
import { toleranceOf } from '../../kernel/geometry/model.ts';
import { axesOf, endOf, startOf } from '../../kernel/geometry/trim.ts';
import { boxAround, distance } from '../../kernel/math/plane.ts';
import type { WrittenShape } from '../schema.ts';
import { tidyFor, tidyPoint, writtenSegment, type Tidy, type WrittenSegment } from './writtenSegments.ts';

/** The shapes of a drawing, and its layers as groups of them. */
export interface DrawnShapes {
  readonly geometry: WrittenShape[];
  readonly groups: Record<string, string[]>;
}

/** With more outlines than this, those of one depth and layer share a shape, so that the list stays of use. */
const MOST_SHAPES = 120;

/** A dot would part a shape's name from a side's. */
const asName = (layer: string): string => layer.replace(/[.*]/g, '_');

function segmentsOf(chain: Chain, isClosed: boolean, hasNames: boolean, tidy: Tidy): WrittenSegment[] {
  const start = startOf(chain[0]);
  const drawn = chain.map((trace, i) => {
    const segment = writtenSegment(trace, tidy, isClosed && i === chain.length - 1 ? start : endOf(trace));
    return hasNames && trace.side !== undefined ? { ...segment, name: asName(trace.side) } : segment;
  });
  return [{ type: 'move', to: tidyPoint(start, tidy) }, ...drawn];
}

/** The simplest kind of shape that draws one loop exactly, if that is not a path. */
function simpleShape(loop: Chain, tidy: Tidy): WrittenShape | undefined {
  const { curve } = loop[0];
  if (curve.kind === 'ellipse') {
    const { major, radii, isCircle } = axesOf(curve);
    const center = tidyPoint(curve.center, tidy);
    const isRound = loop.every(
      ({ curve: own }) =>
        own.kind === 'ellipse' && axesOf(own).isCircle && tidy(distance(own.center, curve.center) / 100) === 0,
    );
    if (isCircle && isRound) return { type: 'circle', center, radius: tidy(radii[0]) };
    if (!isWhole(loop[0])) return undefined;
    const rotate = Number(((Math.atan(major[1] / major[0]) * 180) / Math.PI).toFixed(11));
    if (Math.abs(rotate) === 90) return { type: 'ellipse', center, radii: tidyPoint([radii[1], radii[0]], tidy) };
    return { type: 'ellipse', center, radii: tidyPoint(radii, tidy), ...(rotate !== 0 && { rotate, about: center }) };
  }
  if (loop.length < 3 || loop.some((trace) => trace.curve.kind !== 'line')) return undefined;
  const points = loop.map((trace) => tidyPoint(startOf(trace), tidy));
  const isSquared = points.every(([x, y], i) => (x === points.at(i - 1)![0]) !== (y === points.at(i - 1)![1]));
  if (points.length !== 4 || !isSquared) return { type: 'polygon', points };
  const [left, bottom, right, top] = boxAround(points.flat());
  return { type: 'rectangle', from: [left, bottom], to: [right, top] };
}

function layersOf(chains: readonly Chain[]): (string | undefined)[] {
  const layers = new Set<string | undefined>();
  for (const chain of chains) for (const { side } of chain) layers.add(side);
  return [...layers];
}

function gathered(islands: readonly Island[]): Island[] {
  const kinds = new Map<string, { loops: Chain[]; depth: number }>();
  for (const { loops, depth } of islands) {
    const key = JSON.stringify([depth, layersOf(loops)]);
    if (!kinds.has(key)) kinds.set(key, { loops: [], depth });
    for (const loop of loops) kinds.get(key)!.loops.push(loop);
  }
  return [...kinds.values()];
}

interface Piece {
  readonly stem: string;
  readonly mode: NonNullable<WrittenShape['mode']>;
  readonly chains: readonly Chain[];
}

function piecesOf({ loops, inner, open, box }: OpenedDrawing, cuts: boolean): Piece[] {
  const islands = islandsOf(loops, toleranceOf(box));
  const areas = (islands.length > MOST_SHAPES ? gathered(islands) : islands).map(({ loops: chains, depth }): Piece =>
    (depth % 2 === 1) === cuts ? { stem: 'part', mode: 'add', chains } : { stem: 'hole', mode: 'subtract', chains },
  );
  const lines: Piece[] = [
    { stem: 'lines', mode: 'region', chains: inner },
    { stem: 'open', mode: 'guide', chains: open },
  ];
  return [...areas, ...lines.filter(({ chains }) => chains.length > 0)];
}

export interface ShapeOptions {
  /** Names that the study has already. */
  readonly taken?: readonly string[];
  /** Makes the parts holes, and the holes parts. */
  readonly cuts?: boolean;
}

/**
 * A shape for each outline, to add or to subtract. Dividing lines become a region, and open lines a guide. A layer
 * names its shape, or a group where it has several or only some sides.
 */
export function shapesOf(drawing: OpenedDrawing, { taken = [], cuts = false }: ShapeOptions = {}): DrawnShapes {
  const tidy = tidyFor(drawing.box);
  const pieces = piecesOf(drawing, cuts).map((piece) => ({ ...piece, layers: layersOf(piece.chains) }));
  const meshed = pieces.filter(({ mode }) => mode !== 'guide');
  const owners = new Map<string | undefined, number>();
  for (const layer of meshed.flatMap(({ layers }) => layers)) owners.set(layer, (owners.get(layer) ?? 0) + 1);
  // Where all is on one layer, its name tells nothing apart.
  const tells = (layer?: string): layer is string => owners.size > 1 && layer !== undefined && layer !== '0';

  const used = new Set(taken);
  const claim = (stem: string): string => {
    let name = stem;
    for (let copy = 2; used.has(name); copy++) name = `${stem}${copy}`;
    used.add(name);
    return name;
  };
  const layerNames = new Map([...owners.keys()].filter(tells).map((layer) => [layer, claim(asName(layer))]));
  const groups = new Map<string, string[]>();
  const geometry = pieces.map(({ stem, mode, chains, layers }): WrittenShape => {
    const named = mode === 'guide' ? [] : layers.filter(tells);
    const isMixed = named.length > 0 && layers.length > 1;
    const isWholeLayer = named.length === 1 && !isMixed && owners.get(named[0]) === 1;
    const name = isWholeLayer ? layerNames.get(named[0])! : claim(stem);
    for (const layer of isWholeLayer ? [] : named) {
      const [group, member] = [layerNames.get(layer)!, isMixed ? `${name}.${asName(layer)}` : name];
      if (!groups.get(group)?.push(member)) groups.set(group, [member]);
    }
    const isClosed = mode === 'add' || mode === 'subtract';
    const sided = chains.map((chain) =>
      chain.map((trace) => (tells(trace.side) ? trace : { ...trace, side: undefined })),
    );
    const form: WrittenShape = (isClosed && !isMixed && chains.length === 1 && simpleShape(chains[0], tidy)) || {
      type: 'path',
      ...(mode === 'region' && { open: true }),
      segments: sided.flatMap((chain) => segmentsOf(chain, isClosed, isMixed, tidy)),
    };
    return { name, ...(mode !== 'add' && { mode }), ...form };
  });
  return { geometry, groups: Object.fromEntries(groups) };
}
