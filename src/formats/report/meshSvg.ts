import { inputFault } from '../../kernel/base/fault.ts';
import { cellBlocks, cellCount, cornerCount, nodeCount, SHAPES, type Mesh } from '../../kernel/mesh/mesh.ts';
import { colourAt, VIRIDIS, type ColourStops } from './colours.ts';
import { figure } from './figures.ts';
import { markup, Markup } from './markup.ts';
import { outlinePath, type Sheet } from './outline.ts';

export interface SvgColouring {
  /** The legend's heading. */
  readonly label: string;
  /** One for each cell, or for each node. A cell without a finite value is grey. */
  readonly values: ArrayLike<number>;
  /** `cell` unless given. Of nodes, a cell takes the mean of its corners. */
  readonly location?: 'cell' | 'node';
  /** The values at the ends of the scale: the least and the greatest, unless given. */
  readonly range?: readonly [number, number];
  readonly logarithmic?: boolean;
  /** Viridis unless given. */
  readonly colours?: ColourStops;
}

export interface SvgOptions {
  readonly title?: string;
  readonly colouring?: SvgColouring;
}

const LONGER_SIDE = 1000;
const MARGIN = 16;
const LEGEND = { width: 320, height: 64 };
const SHADES = 128;
const PLAIN = '#eef0f5';
const NO_VALUE = '#c9ced8';
/** Readers of XML refuse very long attributes. */
const CELLS_IN_A_PATH = 2000;

/** The box of the cells, curved sides included, and the median and the least length of a side. */
function extentOf(mesh: Mesh): { low: number[]; high: number[]; usual: number; shortest: number } {
  const { points } = mesh;
  const [low, high] = [Infinity, -Infinity].map((start) => [start, start]);
  const lengths = new Float64Array(cellCount(mesh));
  let [cell, shortest] = [0, Infinity];
  for (const block of cellBlocks(mesh)) {
    const { nodes, nodesPerCell } = block;
    const corners = cornerCount(block);
    for (let first = 0; first < nodes.length; first += nodesPerCell, cell++) {
      for (let i = 0; i < nodesPerCell; i++) {
        const at = 2 * nodes[first + i];
        for (let axis = 0; axis < 2; axis++) {
          low[axis] = Math.min(low[axis], points[at + axis]);
          high[axis] = Math.max(high[axis], points[at + axis]);
        }
        if (i >= corners) continue;
        const next = 2 * nodes[first + ((i + 1) % corners)];
        const length = Math.hypot(points[next] - points[at], points[next + 1] - points[at + 1]);
        lengths[cell] += length / corners;
        if (length > 0) shortest = Math.min(shortest, length);
      }
    }
  }
  return { low, high, usual: lengths.sort()[cell >> 1], shortest };
}

function cellValues(mesh: Mesh, { label, values, location = 'cell' }: SvgColouring): Float64Array {
  const wanted = location === 'node' ? nodeCount(mesh) : cellCount(mesh);
  if (values.length !== wanted)
    throw inputFault(`"${label}" has ${values.length} values, but the mesh has ${wanted} ${location}s.`);
  if (location === 'cell') return Float64Array.from(values);
  const means = new Float64Array(cellCount(mesh));
  let cell = 0;
  for (const block of cellBlocks(mesh)) {
    const corners = cornerCount(block);
    for (let first = 0; first < block.nodes.length; first += block.nodesPerCell, cell++)
      for (let i = 0; i < corners; i++) means[cell] += values[block.nodes[first + i]] / corners;
  }
  return means;
}

/** The fill of each cell, and the legend with its corner at the origin. */
function shading(mesh: Mesh, colouring: SvgColouring): { fillOf: (cell: number) => string; legend: Markup } {
  const { label, logarithmic, colours = VIRIDIS } = colouring;
  const values = cellValues(mesh, colouring);
  const [scaled, unscaled] = logarithmic ? [Math.log, Math.exp] : [Number, Number];
  const finite = values.map(scaled).filter(Number.isFinite);
  const [from, to] = colouring.range?.map(scaled) ?? [
    finite.reduce((a, b) => Math.min(a, b), finite[0] ?? 0),
    finite.reduce((a, b) => Math.max(a, b), finite[0] ?? 0),
  ];
  const shades = Array.from({ length: SHADES }, (_, shade) => colourAt(colours, shade / (SHADES - 1)));
  const fillOf = (cell: number): string => {
    const share = from === to ? 0.5 : (scaled(values[cell]) - from) / (to - from);
    if (Number.isNaN(share + values[cell])) return NO_VALUE;
    return shades[Math.round(Math.max(0, Math.min(1, share)) * (SHADES - 1))];
  };
  const stops = colours.map(
    (colour, i) => markup`<stop offset="${i / Math.max(1, colours.length - 1)}" stop-color="${colour}"/>`,
  );
  const ticks = ['start', 'middle', 'end'].map((anchor, i) => {
    const value = figure(unscaled(from + (i / 2) * (to - from)), 3);
    return markup`<text x="${(i / 2) * LEGEND.width}" y="52" text-anchor="${anchor}">${value}</text>`;
  });
  const legend = markup`<linearGradient id="scale">${stops}</linearGradient>
<text y="16" font-weight="600">${label}</text><rect y="24" width="${LEGEND.width}" height="12" fill="url(#scale)"/>${ticks}`;
  return { fillOf, legend };
}

/** A plane mesh as an SVG file, with its curved sides, and with the digits that its smallest cells need when zoomed into. */
export function meshSvg(mesh: Mesh, { title = 'Mesh', colouring }: SvgOptions = {}): string {
  if (mesh.dimension !== 2) throw inputFault('Only a plane mesh can be written as SVG.');
  if (cellCount(mesh) === 0) throw inputFault('The mesh has no cells.');
  const { low, high, usual, shortest } = extentOf(mesh);
  const scale = LONGER_SIDE / (Math.max(high[0] - low[0], high[1] - low[1]) || 1);
  const decimals = Math.max(2, Math.min(10, Math.ceil(2 - Math.log10(scale * shortest))));
  const sheet: Sheet = {
    x: (node) => MARGIN + scale * (mesh.points[2 * node] - low[0]),
    y: (node) => MARGIN + scale * (high[1] - mesh.points[2 * node + 1]),
    text: (coordinate) => String(Math.round(coordinate * 10 ** decimals) / 10 ** decimals),
  };
  const shaded = colouring && shading(mesh, colouring);
  const hasFaces = SHAPES[cellBlocks(mesh)[0].shape].dimension === 2;
  const byFill = new Map<string, string[]>();
  let cell = 0;
  for (const block of cellBlocks(mesh)) {
    for (let index = 0; index < block.entities.length; index++, cell++) {
      const fill = shaded?.fillOf(cell) ?? (hasFaces ? PLAIN : '#1b2130');
      if (!byFill.has(fill)) byFill.set(fill, []);
      byFill.get(fill)!.push(outlinePath(block, index, sheet));
    }
  }
  const paths: string[] = [];
  for (const [fill, outlines] of byFill) {
    const paint = hasFaces ? `fill="${fill}"` : `fill="none" stroke="${fill}" stroke-width="2" stroke-opacity="1"`;
    for (let first = 0; first < outlines.length; first += CELLS_IN_A_PATH)
      paths.push(`<path ${paint} d="${outlines.slice(first, first + CELLS_IN_A_PATH).join('')}"/>\n`);
  }
  const bottom = Math.ceil(scale * (high[1] - low[1])) + 2 * MARGIN;
  const width = Math.max(Math.ceil(scale * (high[0] - low[0])), shaded ? LEGEND.width : 0) + 2 * MARGIN;
  const height = bottom + (shaded ? LEGEND.height : 0);
  const stroke = figure(Math.max(0.05, Math.min(0.7, (scale * usual) / 20)), 2);
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">
<title>${title}</title>
<rect width="${width}" height="${height}" fill="#fff"/>
<g stroke="#1b2130" stroke-opacity="${shaded ? 0.55 : 0.9}" stroke-width="${stroke}" stroke-linejoin="round">
${new Markup(paths.join(''))}</g>
${shaded && markup`<g transform="translate(${MARGIN} ${bottom})" font-family="system-ui, sans-serif" font-size="13" fill="#1b2130">${shaded.legend}</g>`}
</svg>
`.text;
}
