import { ALONE, facetsOf } from '../../kernel/mesh/facets.ts';
import { cellBlocks, cornerCount, SHAPES, type CellBlock, type Mesh } from '../../kernel/mesh/mesh.ts';
import type { Spot } from '../../kernel/quality/inspection.ts';
import type { Measure } from '../../kernel/quality/measures.ts';
import { colourAt, VIRIDIS } from './colours.ts';
import { markup, type Markup } from './markup.ts';
import { alongSide, sideNodes } from './outline.ts';
import { Raster } from './raster.ts';
import { usualDirection, View } from './view.ts';

/** In pixels, of which a page shows two to one of its own. */
const [WIDTH, MOST_HEIGHT, LEAST_HEIGHT, MARGIN] = [1660, 1000, 360, 70];
const BANDS = 10;
/** Good cells are quiet, and take little ink. */
const GOOD_TO_BAD = ['#e9eef8', '#c3d0ee', '#f7cf9f', '#f08a3c', '#b91c1c'];
const PLAIN = '#d4d4d4';
/** Sides are drawn straight in a mesh so fine that a bend would not show. */
const MOST_CURVED = 50_000;
const [PIN_RADIUS, PIN_REACH] = [17, 52];

/** `String.fromCharCode` takes its codes as arguments, of which an engine allows only so many. */
const BYTES_AT_A_TIME = 0x8000;

/** The colours of a measure's scale, from its low end up. */
export function bandColours(better: Measure['better']): string[] {
  const stops = better === 'lower' ? GOOD_TO_BAD : better === 'higher' ? GOOD_TO_BAD.toReversed() : VIRIDIS;
  return Array.from({ length: BANDS }, (_, band) => colourAt(stops, band / (BANDS - 1)));
}

export interface Shading {
  /** From `bandColours`. */
  readonly colours: readonly string[];
  /** Places a cell on the scale, from 0 to 1; NaN for none. */
  shareOf(cell: number): number;
}

export function pngAddress(png: Uint8Array): string {
  let binary = '';
  for (let i = 0; i < png.length; i += BYTES_AT_A_TIME)
    binary += String.fromCharCode(...png.subarray(i, i + BYTES_AT_A_TIME));
  return `data:image/png;base64,${btoa(binary)}`;
}

function curvedRing(view: View, block: CellBlock, index: number): number[] {
  const first = block.nodes[index * block.nodesPerCell];
  const ring = block.shape === 'line' ? [view.x(first), view.y(first), view.z(first)] : [];
  for (let side = 0; side < (block.shape === 'line' ? 1 : cornerCount(block)); side++) {
    const nodes = sideNodes(block, index, side);
    const [xs, ys, zs] = (['x', 'y', 'z'] as const).map((axis) => alongSide(nodes.map((node) => view[axis](node))));
    ring.push(...xs.flatMap((x, i) => [x, ys[i], zs[i]]));
  }
  return ring;
}

function draw(mesh: Mesh, view: View, shading?: Shading): Raster {
  const colours = shading?.colours ?? [];
  const raster = new Raster(view.width, view.height, [...colours, PLAIN]);
  const bandOf = (cell: number): number => {
    const share = shading?.shareOf(cell) ?? NaN;
    return Number.isNaN(share) ? colours.length : Math.max(0, Math.min(BANDS - 1, Math.floor(share * BANDS)));
  };
  const corners: number[] = [];
  const ringOf = (nodes: ArrayLike<number>, first: number, count: number): number[] => {
    for (let i = 0; i < count; i++) {
      corners[3 * i] = view.x(nodes[first + i]);
      corners[3 * i + 1] = view.y(nodes[first + i]);
      corners[3 * i + 2] = view.z(nodes[first + i]);
    }
    return corners;
  };
  const blocks = cellBlocks(mesh);
  const { dimension } = SHAPES[blocks[0].shape];
  if (dimension === 3) {
    const facets = facetsOf(mesh);
    const nodes = new Int32Array(facets.mostCorners);
    for (let facet = 0; facet < facets.count; facet++) {
      const count = facets.across[facet] === ALONE ? facets.cornersOf(facet, nodes) : 0;
      if (count > 0) raster.face(ringOf(nodes, 0, count), count, bandOf(facets.cells[facet]));
    }
    return raster;
  }
  let cell = 0;
  for (const block of blocks) {
    const isCurved = block.order > 1 && block.entities.length <= MOST_CURVED;
    for (let index = 0; index < block.entities.length; index++, cell++) {
      const ring = isCurved
        ? curvedRing(view, block, index)
        : ringOf(block.nodes, index * block.nodesPerCell, cornerCount(block));
      const count = isCurved ? ring.length / 3 : cornerCount(block);
      if (dimension === 2) raster.face(ring, count, bandOf(cell));
      else raster.line(ring, count, bandOf(cell));
    }
  }
  return raster;
}

/** Numbered pins, each turned or drawn out until it is clear of those before it. */
function pins(view: View, spots: readonly Spot[]): Markup[] {
  const tips = spots.map(({ center }) => view.place(center));
  const heads: number[][] = [];
  const isClear = ([x, y]: number[]): boolean =>
    Math.min(x, y, view.width - x, view.height - y) > PIN_RADIUS + 2 &&
    [...heads, ...tips].every((other) => Math.hypot(other[0] - x, other[1] - y) > 2.2 * PIN_RADIUS);
  return tips.map(([x, y], i) => {
    const choices = Array.from({ length: 32 }, (_, turn) => {
      const [angle, reach] = [((turn - 1) * Math.PI) / 4, PIN_REACH * (1 + 0.8 * Math.floor(turn / 8))];
      return [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
    });
    heads.push(choices.find(isClear) ?? choices[0]);
    const [tipX, tipY, headX, headY] = [x, y, ...heads[i]].map((value) => view.text(value));
    return markup`<path d="M${tipX} ${tipY}L${headX} ${headY}" stroke-width="7"/><circle cx="${tipX}" cy="${tipY}" r="7"/>
<path d="M${tipX} ${tipY}L${headX} ${headY}" stroke="#1b2130"/><circle cx="${headX}" cy="${headY}" r="${PIN_RADIUS}"/>
<text x="${headX}" y="${headY}" dy="7" fill="#fff" stroke="none">${i + 1}</text>`;
  });
}

/** The directions of x, y and z, in a corner. */
function triad({ axes: [right, up], height }: View): Markup[] {
  const [x, y] = [60, height - 60];
  return ['x', 'y', 'z'].map((name, axis) => {
    const [dx, dy] = [right[axis], -up[axis]];
    return markup`<path d="M${x} ${y}l${Math.round(32 * dx)} ${Math.round(32 * dy)}" stroke="#5d6679" stroke-width="2"/>
<text x="${Math.round(x + 46 * dx)}" y="${Math.round(y + 46 * dy + 7)}" fill="#5d6679" stroke="none">${name}</text>`;
  });
}

/**
 * The mesh, or the skin of a solid by its corners, with pins on some spots. The cells are pixels, so the size has a bound,
 * of under 2.3 MB, that no mesh passes.
 */
export function pictureOf(mesh: Mesh, box: readonly number[], spots: readonly Spot[] = [], shading?: Shading): Markup {
  const used = cellBlocks(mesh).map((block) => block.faces?.nodes ?? block.nodes);
  const view = new View(mesh, usualDirection(mesh, box)).fit(used, WIDTH, MOST_HEIGHT, MARGIN, LEAST_HEIGHT);
  const raster = draw(mesh, view, shading);
  return markup`<svg viewBox="0 0 ${view.width} ${view.height}" role="img" aria-label="The mesh, with its worst cells marked">
<image width="${view.width}" height="${view.height}" href="${pngAddress(raster.png())}"/>
<g fill="#1b2130" stroke="#fff" stroke-width="3" font-size="21" font-weight="600" text-anchor="middle">${pins(view, spots)}${mesh.dimension === 3 && triad(view)}</g></svg>`;
}
