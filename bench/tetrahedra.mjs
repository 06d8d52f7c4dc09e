// A box of tetrahedra, and its files. They are written here, so that neither reader is given its own writer's dialect.

import { deflateSync } from 'node:zlib';

/** The corners of the six tetrahedra of a cube, each as the bits x, y and z, all with a positive volume. */
const KUHN = ['0137', '0517', '0327', '0267', '0457', '0647'].map((word) => Array.from(word, Number));
/** In cells. It gives the coordinates all their digits, and turns no cell over. */
const JITTER = 0.2;
const VTK_BLOCK_BYTES = 32768;

export function boxOfTetrahedra([nx, ny, nz]) {
  const points = new Float64Array(3 * (nx + 1) * (ny + 1) * (nz + 1));
  const nodes = new Int32Array(24 * nx * ny * nz);
  const nodeAt = (i, j, k) => i + (nx + 1) * (j + (ny + 1) * k);
  let filled = 0;
  for (let k = 0; k <= nz; k++)
    for (let j = 0; j <= ny; j++)
      for (let i = 0; i <= nx; i++) {
        const at = 3 * nodeAt(i, j, k);
        points.set(
          [i, j, k].map((index, axis) => (index + JITTER * (((at + axis) ** 2 * Math.SQRT2) % 1)) / nx),
          at,
        );
        if (i === nx || j === ny || k === nz) continue;
        for (const bits of KUHN.flat())
          nodes[filled++] = nodeAt(i + (bits & 1), j + ((bits >> 1) & 1), k + (bits >> 2));
      }
  return { points, nodes, nodeCount: points.length / 3, cellCount: nodes.length / 4 };
}

const lines = (count, lineOf) => Array.from({ length: count }, (_, i) => `${lineOf(i)}\n`).join('');
const pointText = ({ points }, i) => points.subarray(3 * i, 3 * i + 3).join(' ');
const cellText = ({ nodes }, i) => Array.from(nodes.subarray(4 * i, 4 * i + 4), (node) => node + 1).join(' ');
const raw = (array) => Buffer.from(array.buffer);
const longs = (length, valueOf) => raw(BigUint64Array.from({ length }, (_, i) => BigInt(valueOf(i))));

function gmshText(box) {
  const { nodeCount: n, cellCount: m } = box;
  return `$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Nodes\n1 ${n} 1 ${n}\n3 1 0 ${n}\n${lines(n, (i) => i + 1)}${lines(n, (i) => pointText(box, i))}$EndNodes
$Elements\n1 ${m} 1 ${m}\n3 1 4 ${m}\n${lines(m, (i) => `${i + 1} ${cellText(box, i)}`)}$EndElements\n`;
}

function gmshBinary({ points, nodes, nodeCount, cellCount }) {
  const header = (count, type) => [
    longs(4, (i) => (i % 2 ? count : 1)),
    raw(Int32Array.of(3, 1, type)),
    longs(1, () => count),
  ];
  const parts = [
    '$MeshFormat\n4.1 1 8\n',
    raw(Int32Array.of(1)),
    '\n$EndMeshFormat\n$Nodes\n',
    ...header(nodeCount, 0),
    longs(nodeCount, (i) => i + 1),
    raw(points),
    '\n$EndNodes\n$Elements\n',
    ...header(cellCount, 4),
    longs(5 * cellCount, (i) => 1 + (i % 5 ? nodes[i - 1 - Math.floor(i / 5)] : i / 5)),
    '\n$EndElements\n',
  ];
  return Buffer.concat(parts.map((part) => Buffer.from(part)));
}

/** In zlib blocks and base64, as meshio writes by default. */
function vtu({ points, nodes, nodeCount, cellCount }) {
  const array = (attributes, bytes) => {
    const blocks = Array.from({ length: Math.ceil(bytes.length / VTK_BLOCK_BYTES) }, (_, i) =>
      deflateSync(bytes.subarray(i * VTK_BLOCK_BYTES, (i + 1) * VTK_BLOCK_BYTES)),
    );
    const last = bytes.length - (blocks.length - 1) * VTK_BLOCK_BYTES;
    const header = raw(Uint32Array.of(blocks.length, VTK_BLOCK_BYTES, last, ...blocks.map(({ length }) => length)));
    return `<DataArray ${attributes} format="binary">\n${header.toString('base64')}${Buffer.concat(blocks).toString('base64')}\n</DataArray>\n`;
  };
  return `<?xml version="1.0"?>
<VTKFile type="UnstructuredGrid" version="0.1" byte_order="LittleEndian" compressor="vtkZLibDataCompressor">
<UnstructuredGrid><Piece NumberOfPoints="${nodeCount}" NumberOfCells="${cellCount}">
<Points>${array('type="Float64" Name="Points" NumberOfComponents="3"', raw(points))}</Points><Cells>
${array(
  'type="Int64" Name="connectivity"',
  longs(nodes.length, (i) => nodes[i]),
)}
${array(
  'type="Int64" Name="offsets"',
  longs(cellCount, (i) => 4 * (i + 1)),
)}
${array('type="UInt8" Name="types"', Buffer.alloc(cellCount, 10))}
</Cells></Piece></UnstructuredGrid></VTKFile>\n`;
}

function medit(box) {
  return `MeshVersionFormatted 2\nDimension 3\nVertices\n${box.nodeCount}\n${lines(box.nodeCount, (i) => `${pointText(box, i)} 0`)}Tetrahedra
${box.cellCount}\n${lines(box.cellCount, (i) => `${cellText(box, i)} 1`)}End\n`;
}

export const FILE_KINDS = {
  'gmsh-text': { label: 'text Gmsh 4.1', extension: '.msh', meshio: 'gmsh', write: gmshText },
  'gmsh-binary': { label: 'binary Gmsh 4.1', extension: '.msh', meshio: 'gmsh', write: gmshBinary },
  vtu: { label: 'compressed .vtu', extension: '.vtu', meshio: 'vtu', write: vtu },
  medit: { label: 'text Medit', extension: '.mesh', meshio: 'medit', write: medit },
};
