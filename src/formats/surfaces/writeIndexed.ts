import type { Field } from '../../kernel/mesh/mesh.ts';
import { ByteSink, NEWLINE, SPACE } from '../byteSink.ts';
import { distinctNames, plainWord } from '../names.ts';
import { listedNames, type Tell, type Writer } from '../writer.ts';
import { byName, skinOf, type Skin } from './skin.ts';

function writePoints(sink: ByteSink, { points }: Skin, lead: string): void {
  points.forEach((value, at) => {
    if (lead && at % 3 === 0) sink.text(lead);
    sink.real(value, at % 3 === 2 ? NEWLINE : SPACE);
  });
}

function writeCorners(sink: ByteSink, corners: readonly number[], base: number): void {
  corners.forEach((point, i) => sink.count(point + base, i + 1 < corners.length ? SPACE : NEWLINE));
}

function tellOfFields(format: string, fields: readonly Field[], tell: Tell): void {
  if (fields.length > 0)
    tell(`${format} holds no fields. Left out: ${listedNames(fields.map((field) => field.name))}.`);
}

function tellOfNames(format: string, { faces }: Skin, tell: Tell): void {
  if (faces.some(({ name }) => name)) tell(`${format} holds no groups, so their names are left out.`);
}

export const writeObj: Writer = (mesh, fields, tell) => {
  const skin = skinOf(mesh, 'OBJ', tell, { withLines: true });
  tellOfFields('OBJ', fields, tell);
  const given = [...byName([...skin.faces, ...skin.lines]).keys()].filter((name) => name !== undefined);
  const written = distinctNames(
    given,
    { clean: (name) => name.replace(/[\s#\\\p{Cc}]+/gu, '_'), reserved: ['default'] },
    tell,
  );
  const names = new Map<string | undefined, string>(given.map((name, index) => [name, written[index]]));
  const sink = new ByteSink();
  sink.text('# Written by Meshwright\n');
  writePoints(sink, skin, 'v ');
  let group: string | undefined;
  for (const { corners, name } of [...skin.faces, ...skin.lines]) {
    if (name !== group) sink.text(`g ${names.get((group = name)) ?? 'default'}\n`);
    sink.text(corners.length === 2 ? 'l ' : 'f ');
    writeCorners(sink, corners, 1);
  }
  return sink.bytes();
};

export const writeOff: Writer = (mesh, fields, tell) => {
  const skin = skinOf(mesh, 'OFF', tell);
  tellOfFields('OFF', fields, tell);
  tellOfNames('OFF', skin, tell);
  const sink = new ByteSink();
  sink.text(`OFF\n${skin.nodes.length} ${skin.faces.length} 0\n`);
  writePoints(sink, skin, '');
  for (const { corners } of skin.faces) {
    sink.count(corners.length, SPACE);
    writeCorners(sink, corners, 0);
  }
  return sink.bytes();
};

/** One property of a vertex or a face. */
interface Column {
  readonly name: string;
  /** Viewers know colours only as bytes. */
  readonly isByte: boolean;
  readonly valueAt: (index: number) => number;
}

function columnsOf(fields: readonly Field[], tell: Tell): Column[] {
  const columns = fields.flatMap(({ name, components = 1, values }) =>
    Array.from({ length: components }, (_, component) => ({
      name: components > 1 ? `${name}_${component}` : name,
      isByte: /^(?:red|green|blue|alpha)$/.test(name) && values.every((value) => value === (value & 255)),
      valueAt: (index: number) => values[components * index + component],
    })),
  );
  const rules = {
    clean: (name: string) => plainWord(name, /\W+/g),
    reserved: ['x', 'y', 'z', 'vertex_indices', 'vertex_index'],
  };
  const names = distinctNames(
    columns.map(({ name }) => name),
    rules,
    tell,
  );
  return columns.map((column, index) => ({ ...column, name: names[index] }));
}

/** Binary, with the fields as properties. */
export const writePly: Writer = (mesh, fields, tell) => {
  const skin = skinOf(mesh, 'PLY', tell);
  tellOfNames('PLY', skin, tell);
  const { points, nodes, faces } = skin;
  const [ofNodes, ofCells] = ['node', 'cell'].map((where) =>
    columnsOf(
      fields.filter(({ location }) => location === where),
      tell,
    ),
  );
  const declared = (columns: Column[]): string[] =>
    columns.map(({ name, isByte }) => `property ${isByte ? 'uchar' : 'double'} ${name}`);
  const isLong = faces.some(({ corners }) => corners.length > 255);
  const header = new TextEncoder().encode(
    [
      'ply',
      'format binary_little_endian 1.0',
      'comment Written by Meshwright',
      `element vertex ${nodes.length}`,
      ...['x', 'y', 'z'].map((axis) => `property double ${axis}`),
      ...declared(ofNodes),
      `element face ${faces.length}`,
      `property list ${isLong ? 'int' : 'uchar'} int vertex_indices`,
      ...declared(ofCells),
      'end_header\n',
    ].join('\n'),
  );
  const most = faces.reduce(
    (sum, { corners }) => sum + 4 + 4 * corners.length + 8 * ofCells.length,
    8 * nodes.length * (3 + ofNodes.length),
  );
  const bytes = new Uint8Array(header.length + most);
  const view = new DataView(bytes.buffer);
  bytes.set(header);
  let at = header.length;
  const room = (size: number): number => (at += size) - size;
  const writeColumns = (columns: Column[], index: number): void =>
    columns.forEach(({ isByte, valueAt }) =>
      isByte ? view.setUint8(room(1), valueAt(index)) : view.setFloat64(room(8), valueAt(index), true),
    );
  nodes.forEach((node, point) => {
    for (let axis = 0; axis < 3; axis++) view.setFloat64(room(8), points[3 * point + axis], true);
    writeColumns(ofNodes, node);
  });
  for (const { corners, cell } of faces) {
    if (isLong) view.setInt32(room(4), corners.length, true);
    else view.setUint8(room(1), corners.length);
    for (const point of corners) view.setInt32(room(4), point, true);
    writeColumns(ofCells, cell);
  }
  return bytes.slice(0, at);
};
