import * as signatures from './reading/signatures.ts';

/** What people offer in place of an outline or a mesh, by how it starts. */
const SIGNATURES: readonly (readonly [what: string, test: RegExp | ((head: signatures.Head) => boolean)])[] = [
  ['an STL surface', signatures.isStl],
  ['a gzip archive', ({ bytes }) => signatures.isGzip(bytes)],
  ['a zip archive or a workbook', ({ bytes }) => signatures.isZip(bytes)],
  ['a DXF drawing', signatures.isDxf],
  ['a DWG drawing', /^AC10\d\d/],
  ['an SVG drawing', signatures.isSvg],
  ['a STEP model', /^\s*ISO-10303-21/],
  ['a PLY surface', signatures.isPly],
  ['an OFF surface', signatures.isOff],
  ['an OBJ surface', signatures.isObj],
  ['a Gmsh mesh', /^\$MeshFormat/m],
  ['a Gmsh script', /^Point ?\(\w+\) ?=|^SetFactory\(/m],
  ['a VTK mesh', (head) => signatures.isVtk(head) || signatures.isVtkXml(head)],
  ['a Medit mesh', signatures.isMedit],
  ['an SU2 mesh', signatures.isSu2],
  ['an Abaqus mesh', signatures.isAbaqus],
  ['a Nastran mesh', signatures.isNastran],
  ['an OpenFOAM file', signatures.isOpenFoam],
  ...signatures.UNREAD_MESHES.map(({ what, recognises }) => [what, recognises] as const),
  ['a JSON document', /^\s*(?:\{\s*"|\[\s*[[{])/],
  ['a web page', /^\s*<(?:!doctype html|html)/i],
  ['a Git LFS pointer', /^version https:\/\/git-lfs/],
];

/** What a file is, in words, where it is no outline that can be read. `plainly` leaves out binary data of no known kind. */
export function foreignFormatOf(bytes: Uint8Array, { plainly = false } = {}): string | undefined {
  const head = signatures.headOf(bytes);
  const known = SIGNATURES.find(([, test]) => (test instanceof RegExp ? test.test(head.text) : test(head)));
  return known?.[0] ?? (!plainly && head.text.includes('\0') ? 'binary data' : undefined);
}
