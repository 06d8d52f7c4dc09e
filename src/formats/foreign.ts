import { decodeText } from './text.ts';

/** Every signature below shows within this many bytes. */
const HEAD_BYTES = 4096;

/** Formats that people offer as outlines, and that are not read, by how their text starts. */
const SIGNATURES: readonly (readonly [what: string, pattern: RegExp])[] = [
  ['a DXF drawing', /^AutoCAD Binary DXF|^ *0 *\r?\n *SECTION\s/m],
  ['a DWG drawing', /^AC10\d\d/],
  ['an SVG drawing', /<svg[\s>]/],
  ['an STL surface', /^\s*solid\b[^]*\bfacet\s+normal\b/i],
  ['a STEP model', /^\s*ISO-10303-21/],
  ['a PLY surface', /^ply\s+format\s/],
  ['an OFF surface', /^[A-Z]{0,4}OFF\s+\d+\s+\d+\s+\d+\s/m],
  ['an OBJ surface', /^v[ \t]+[-+.\d]\S*[ \t]+\S+[ \t]+\S+/m],
  ['a Gmsh mesh', /^\$MeshFormat/m],
  ['a Gmsh script', /^Point ?\(\w+\) ?=|^SetFactory\(/m],
  ['a VTK mesh', /^# vtk DataFile|<VTKFile\s/],
  ['a Medit mesh', /^ *MeshVersionFormatted/m],
  ['an SU2 mesh', /^ *NDIME ?=/m],
  ['an Abaqus mesh', /^\*(?:heading|node|part)\b/im],
  ['a Nastran mesh', /^(?:BEGIN BULK|CEND|GRID[ *,])/m],
  ['an OpenFOAM file', /^FoamFile/m],
  ['a JSON document', /^\s*(?:\{\s*"|\[\s*[[{])/],
];

function isBinaryStl(bytes: Uint8Array): boolean {
  const [headerBytes, triangleBytes] = [84, 50];
  if (bytes.length <= headerBytes) return false;
  const count = new DataView(bytes.buffer, bytes.byteOffset).getUint32(headerBytes - 4, true);
  return bytes.length === headerBytes + triangleBytes * count;
}

/** What a file is, in words, where it is plainly no outline that can be read. */
export function foreignFormatOf(bytes: Uint8Array): string | undefined {
  if (isBinaryStl(bytes)) return 'an STL surface';
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) return 'a gzip archive';
  const head = decodeText(bytes.subarray(0, HEAD_BYTES));
  if (head.startsWith('PK\x03\x04')) return 'a zip archive or a workbook';
  return SIGNATURES.find(([, pattern]) => pattern.test(head))?.[0] ?? (head.includes('\0') ? 'binary data' : undefined);
}
