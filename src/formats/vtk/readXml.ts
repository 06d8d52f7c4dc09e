import { located } from '../../kernel/base/fault.ts';
import type { Progress, Work } from '../../kernel/base/work.ts';
import { MeshBuilder } from '../reading/builder.ts';
import { checkSize } from '../reading/limits.ts';
import type { MeshFile, MeshSource } from '../reading/reader.ts';
import { Scanner } from '../reading/scanner.ts';
import { quoted } from '../text.ts';
import type { DataArray } from './arrays.ts';
import { assemble } from './assemble.ts';
import { VTK } from './cellTypes.ts';
import { faultAt, STRUCTURED_ADVICE, visitFaceStream, type CellArray, type Piece } from './piece.ts';
import { childrenOf, parseXml, type XmlElement } from '../reading/xml.ts';
import { XmlArrays } from './xmlArrays.ts';

/** In the order that cell data follow. */
const POLYDATA = { Verts: VTK.polyVertex, Lines: VTK.polyLine, Polys: VTK.polygon, Strips: VTK.strip };

/** Before file version 2.3: a stream of faces for each polyhedron, and where each ends. */
function streamedFaces(faces: DataArray, ends: DataArray): CellArray['facesOf'] {
  let start = 0;
  return (cell, visit) => visitFaceStream(faces, start, (start = ends.values[cell]), visit);
}

/** From then on: a list of faces, and for each cell a list of those. */
function listedFaces(
  nodes: DataArray,
  faceEnds: DataArray,
  faces: DataArray,
  cellEnds: DataArray,
): CellArray['facesOf'] {
  const rangeOf = (ends: DataArray, index: number, within: DataArray): [number, number] => {
    const [from, to] = [index === 0 ? 0 : ends.values[index - 1], ends.values[index]];
    if (from >= 0 && from <= to && to <= within.values.length) return [from, to];
    throw faultAt(ends, 0, `"${ends.name}" has no sound entry ${index}.`);
  };
  return (cell, visit) => {
    for (const face of faces.values.subarray(...rangeOf(cellEnds, cell, faces))) {
      const [from, to] = rangeOf(faceEnds, face, nodes);
      visit(nodes, from, to - from);
    }
  };
}

/** One file: a data set with its pieces, or a list of the files that hold them. */
class XmlFile {
  readonly dataSet: XmlElement;
  readonly arrays: XmlArrays;
  private readonly builder: MeshBuilder;

  constructor(scanner: Scanner, builder: MeshBuilder, name?: string) {
    const [file] = childrenOf(parseXml(scanner), 'vtkfile');
    if (!file) throw scanner.fault('The file has no <VTKFile> element.');
    this.builder = builder;
    this.arrays = new XmlArrays(scanner, file, name);
    const dataSet = file.children.find((child) => /^p?(?:unstructuredgrid|polydata)$/.test(child.name));
    const reason = `The file holds ${quoted(file.attributes.get('type') ?? '')}, and no unstructured grid or polydata.`;
    if (!dataSet) throw this.arrays.fault(file, reason, STRUCTURED_ADVICE);
    this.dataSet = dataSet;
  }

  *arraysIn(parent: XmlElement, section: string): Work<DataArray[]> {
    const found: DataArray[] = [];
    for (const element of childrenOf(parent, section.toLowerCase()).flatMap(({ children }) => children)) {
      const array = yield* this.arrays.read(element);
      if (array) found.push(array);
      else
        this.builder.skip(
          `${element.attributes.get('type') ?? 'untyped'} array "${element.attributes.get('name') ?? ''}"`,
        );
    }
    return found;
  }

  *piece(element: XmlElement): Work<Piece> {
    const count = this.arrays.count(element, 'NumberOfPoints');
    const [given] = yield* this.arraysIn(element, 'Points');
    // Some writers give a plane mesh two coordinates.
    const values =
      given?.components === 2
        ? new Float64Array(3 * (given.values.length >> 1)).map((_, i) =>
            i % 3 < 2 ? given.values[i - Math.floor(i / 3)] : 0,
          )
        : (given?.values ?? new Float64Array(0));
    if (values.length !== 3 * count)
      throw this.arrays.fault(element, `The piece announces ${count} points, but has ${values.length} coordinates.`);
    const cells: CellArray[] = [];
    const sections = this.dataSet.name === 'polydata' ? Object.entries(POLYDATA) : [['Cells', undefined] as const];
    for (const [section, type] of sections) {
      const own = this.arrays.count(element, `NumberOf${section}`, type === undefined ? undefined : 0);
      if (own > 0) cells.push(yield* this.cells(element, section, own, type));
    }
    const [pointData, cellData] = [
      yield* this.arraysIn(element, 'PointData'),
      yield* this.arraysIn(element, 'CellData'),
    ];
    return { points: { ...given, values }, cells, pointData, cellData };
  }

  private *cells(piece: XmlElement, section: string, count: number, type: number | undefined): Work<CellArray> {
    const arrays = new Map((yield* this.arraysIn(piece, section)).map((array) => [array.name.toLowerCase(), array]));
    const need = (name: string, length?: number): DataArray => {
      const array = arrays.get(name);
      if (!array) throw this.arrays.fault(piece, `The piece's <${section}> have no array "${name}".`);
      const { values } = array;
      if (length === undefined || values.length === length) return array;
      if (name.endsWith('offsets') && values.length === length + 1 && values[0] === 0)
        return { ...array, values: values.subarray(1) };
      throw faultAt(array, 0, `The piece announces ${length} cells, but "${name}" has ${values.length} values.`);
    };
    const facesOf = arrays.has('polyhedron_offsets')
      ? listedFaces(
          need('face_connectivity'),
          need('face_offsets'),
          need('polyhedron_to_faces'),
          need('polyhedron_offsets', count),
        )
      : arrays.has('faces')
        ? streamedFaces(need('faces'), need('faceoffsets'))
        : () => {};
    return {
      connectivity: need('connectivity'),
      ends: need('offsets', count),
      gap: 0,
      types: type ?? need('types', count),
      facesOf,
    };
  }
}

/** VTK's XML unstructured grids and polydata, and the parallel files that list them. */
export async function* readVtkXml({ bytes, companion }: MeshSource): AsyncGenerator<Progress, MeshFile, void> {
  const scanner = new Scanner(bytes);
  const builder = new MeshBuilder('vtu', scanner);
  const main = new XmlFile(scanner, builder);
  const pieces: Piece[] = [];
  const fieldData = yield* main.arraysIn(main.dataSet, 'FieldData');
  let allBytes = 0;
  for (const element of childrenOf(main.dataSet, 'piece')) {
    const file = element.attributes.get('source');
    if (file === undefined) {
      pieces.push(yield* main.piece(element));
      continue;
    }
    const found = await companion(file);
    if (!found) throw main.arrays.fault(element, `The piece "${file}" is missing.`, 'Open it together with this file.');
    checkSize((allBytes += found.length));
    try {
      const part = new XmlFile(new Scanner(found), builder, file);
      for (const own of childrenOf(part.dataSet, 'piece')) pieces.push(yield* part.piece(own));
      if (fieldData.length === 0) fieldData.push(...(yield* part.arraysIn(part.dataSet, 'FieldData')));
    } catch (error) {
      throw located(error, { file });
    }
  }
  return yield* assemble(builder, pieces, fieldData);
}
