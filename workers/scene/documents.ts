import { MESH_FORMATS, type MeshFormat } from '../../src/formats/reading/table.ts';
import { htmlReport } from '../../src/formats/report/htmlReport.ts';
import { measuresCsv } from '../../src/formats/report/measuresCsv.ts';
import { meshSvg } from '../../src/formats/report/meshSvg.ts';
import type { HeldMesh } from './heldMesh.ts';
import type { ReportRequest, SvgPaint } from './requests.ts';
import { scalarsOf } from '../pictureShade.ts';

// A blob crosses to the page without a copy.

export function reportOf(own: HeldMesh, { preset, ...request }: ReportRequest): Blob {
  const { mesh, fields } = own;
  const key = mesh.origin?.format ?? '';
  const format = key in MESH_FORMATS ? MESH_FORMATS[key as MeshFormat].label : undefined;
  return new Blob([htmlReport({ ...request, mesh, fields, format, inspection: own.inspectionBy(preset) })]);
}

export async function csvOf({ mesh }: HeldMesh, letMessagesIn: () => Promise<void>): Promise<Blob> {
  const parts: Blob[] = [];
  for (const chunk of measuresCsv(mesh)) {
    parts.push(new Blob([chunk.slice()]));
    await letMessagesIn();
  }
  return new Blob(parts);
}

export function svgOf(own: HeldMesh, title: string, paint?: SvgPaint): Blob {
  if (!paint) return new Blob([meshSvg(own.mesh, { title })]);
  const { source, ...look } = paint;
  const values =
    'measure' in source
      ? { values: own.valuesOf(source.measure), logarithmic: source.log }
      : { values: scalarsOf(own.fields[source.field], source.component), location: own.fields[source.field].location };
  return new Blob([meshSvg(own.mesh, { title, colouring: { ...look, ...values } })]);
}
