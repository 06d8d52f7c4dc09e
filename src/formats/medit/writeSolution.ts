import { cellBlocks, nodeCount, type Field, type Mesh } from '../../kernel/mesh/mesh.ts';
import { NEWLINE, SPACE } from '../byteSink.ts';
import { asScalars, withComponents } from '../cellValues.ts';
import type { Encoding } from '../numberSink.ts';
import { listedNames, type Tell } from '../writer.ts';
import { AT_VERTICES, CELL_KEYWORDS, tensorPlaces, type Keyword } from './keywords.ts';
import { MeditSink } from './sink.ts';

const [SCALAR, VECTOR, TENSOR, MATRIX] = [1, 2, 3, 4];

interface Typed extends Field {
  readonly type: number;
}

/** On a plane mesh, three components are a vector where the third is zero throughout, and else a symmetric tensor. */
function typed(field: Field, dimension: number, tell: Tell): Typed[] {
  const { components = 1, values } = field;
  const places = tensorPlaces(dimension);
  if (components === 1) return [{ ...field, type: SCALAR }];
  if (components === dimension) return [{ ...field, type: VECTOR }];
  if (
    components === 3 &&
    values.every((value, i) => i % 3 < 2 || value === 0) &&
    field.name !== 'tensor' &&
    !/metric/i.test(field.name)
  )
    return [{ ...withComponents(field, [0, 1]), type: VECTOR }];
  if (components === places.length)
    return [
      {
        ...withComponents(
          field,
          places.map((_, k) => places.indexOf(k)),
        ),
        type: TENSOR,
      },
    ];
  if (components === dimension ** 2) return [{ ...field, type: MATRIX }];
  return asScalars(field, tell).map((scalar) => ({ ...scalar, type: SCALAR }));
}

function writeSection(sink: MeditSink, keyword: Keyword, fields: readonly Typed[], first: number, count: number): void {
  if (fields.length === 0) return;
  sink.open(keyword, count);
  sink.int(fields.length);
  fields.forEach(({ type }, i) => sink.int(type, i + 1 < fields.length ? SPACE : NEWLINE));
  const last = fields.at(-1);
  for (let row = first; row < first + count; row++) {
    for (const field of fields) {
      const { values, components = 1 } = field;
      for (let k = 0; k < components; k++)
        sink.double(values[components * row + k], field === last && k + 1 === components ? NEWLINE : SPACE);
    }
  }
}

/** A `.sol` or `.solb` file. */
export function writeSolution(
  mesh: Mesh,
  fields: readonly Field[],
  encoding: Encoding,
  tell: Tell,
): Uint8Array<ArrayBuffer> {
  const sink = new MeditSink(encoding, mesh.dimension);
  const all = fields.flatMap((field) => typed(field, mesh.dimension, tell));
  const [atNodes, atCells] = ['node', 'cell'].map((location) => all.filter((field) => field.location === location));
  tell(
    `Medit has no names for fields. They are written in this order: ${listedNames([...atNodes, ...atCells].map(({ name }) => name))}.`,
  );
  writeSection(sink, AT_VERTICES, atNodes, 0, nodeCount(mesh));
  let first = 0;
  for (const { shape, entities } of cellBlocks(mesh)) {
    const keyword = CELL_KEYWORDS.find((own) => own.shape === shape)?.solution;
    if (keyword) writeSection(sink, keyword, atCells, first, entities.length);
    first += entities.length;
  }
  return sink.finish();
}
