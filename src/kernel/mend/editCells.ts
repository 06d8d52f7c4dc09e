import { cellBlocks, type CellBlock, type Faces, type Field, type Mesh } from '../mesh/mesh.ts';
import { mirrorOf } from '../mesh/topology.ts';

/** A mesh with its values. */
export interface Dressed {
  readonly mesh: Mesh;
  readonly fields: readonly Field[];
}

/** The places at which flags are set. */
export function placesOf(flags: Uint8Array): Int32Array {
  const places = new Int32Array(flags.reduce((count, flag) => count + flag, 0));
  for (let i = 0, count = 0; i < flags.length; i++) if (flags[i]) places[count++] = i;
  return places;
}

/** Some rows of a table with `width` numbers in each. */
export function pickRows<Table extends Int32Array | Float64Array>(table: Table, rows: Int32Array, width = 1): Table {
  const picked = new (table instanceof Int32Array ? Int32Array : Float64Array)(width * rows.length) as Table;
  for (let row = 0; row < rows.length; row++)
    for (let i = 0; i < width; i++) picked[width * row + i] = table[width * rows[row] + i];
  return picked;
}

export function pickValues(fields: readonly Field[], location: Field['location'], rows: Int32Array): Field[] {
  return fields.map((field) =>
    field.location === location ? { ...field, values: pickRows(field.values, rows, field.components) } : field,
  );
}

function pickFaces({ cellStarts, faceStarts, nodes }: Faces, cells: Int32Array): Faces {
  const picked = { cellStarts: new Int32Array(cells.length + 1), faceStarts: faceStarts.slice(), nodes: nodes.slice() };
  let [faceCount, end] = [0, 0];
  cells.forEach((cell, index) => {
    for (let face = cellStarts[cell]; face < cellStarts[cell + 1]; face++) {
      for (let i = faceStarts[face]; i < faceStarts[face + 1]; i++) picked.nodes[end++] = nodes[i];
      picked.faceStarts[++faceCount] = end;
    }
    picked.cellStarts[index + 1] = faceCount;
  });
  return { ...picked, faceStarts: picked.faceStarts.slice(0, faceCount + 1), nodes: picked.nodes.slice(0, end) };
}

function pickCells(block: CellBlock, cells: Int32Array): CellBlock {
  const { nodes, nodesPerCell, entities, numbers, types, parameters, faces } = block;
  return {
    ...block,
    nodes: pickRows(nodes, cells, nodesPerCell),
    entities: pickRows(entities, cells),
    ...(numbers && { numbers: pickRows(numbers, cells) }),
    ...(types && { types: pickRows(types, cells) }),
    ...(parameters && { parameters: pickRows(parameters, cells, 2) }),
    ...(faces && { faces: pickFaces(faces, cells) }),
  };
}

/** Edits each block of the cells proper, which is given with the number of its first cell. Emptied blocks go. */
export function editBlocks(mesh: Mesh, edit: (block: CellBlock, first: number, end: number) => CellBlock): Mesh {
  const proper = cellBlocks(mesh);
  let end = 0;
  const blocks = mesh.blocks.map((block) =>
    proper.includes(block) ? edit(block, end, (end += block.entities.length)) : block,
  );
  return { ...mesh, blocks: blocks.filter(({ entities }) => entities.length > 0) };
}

/** Keeps those of the cells proper whose flag is set, in their order. */
export function keepCells({ mesh, fields }: Dressed, isKept: Uint8Array): Dressed {
  return {
    mesh: editBlocks(mesh, (block, first, end) => pickCells(block, placesOf(isKept.subarray(first, end)))),
    fields: pickValues(fields, 'cell', placesOf(isKept)),
  };
}

/** Turns some cells inside out. */
export function turnCells(block: CellBlock, cells: Int32Array): CellBlock {
  if (cells.length === 0) return block;
  if (block.faces) {
    const { cellStarts, faceStarts } = block.faces;
    const nodes = block.faces.nodes.slice();
    for (const cell of cells) {
      for (let face = cellStarts[cell]; face < cellStarts[cell + 1]; face++)
        nodes.subarray(faceStarts[face] + 1, faceStarts[face + 1]).reverse();
    }
    return { ...block, faces: { cellStarts, faceStarts, nodes } };
  }
  const mirror = mirrorOf(block);
  const [nodes, parameters] = [block.nodes.slice(), block.parameters?.slice()];
  for (const cell of cells) {
    const first = block.nodesPerCell * cell;
    for (let i = 0; i < mirror.length; i++) nodes[first + i] = block.nodes[first + mirror[i]];
    parameters?.subarray(2 * cell, 2 * cell + 2).reverse();
  }
  return { ...block, nodes, ...(parameters && { parameters }) };
}
