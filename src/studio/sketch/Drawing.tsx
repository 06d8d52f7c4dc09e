import type { Point } from '../../kernel/math/plane.ts';
import { toPixel, type View } from '../viewport/view.ts';
import { useSketch } from './sketch.ts';
import { pathOf, tracedPath } from './trace.ts';

export function Drawing({ view }: { readonly view: View }) {
  const { gesture, preview, next, guides = [], snap } = useSketch((sketch) => sketch.state);
  const points = gesture?.kind === 'tracing' ? gesture.points : [];
  const line = pathOf([[...points, ...(next ? [next] : [])].map((point) => toPixel(view, point))]);
  const dot = (point: Point, className: string, r: number, key?: number) => {
    const [cx, cy] = toPixel(view, point);
    return <circle key={key} {...{ cx, cy, r, className }} />;
  };
  return (
    <>
      {preview && <path className="halo" d={tracedPath(preview.strands, view)} />}
      {preview && <path className={`selected preview ${preview.shape.mode}`} d={tracedPath(preview.strands, view)} />}
      {next && (
        <path className="guide" d={pathOf(guides.map((guide) => [toPixel(view, guide), toPixel(view, next)]))} />
      )}
      {points.length > 0 && <path className="halo" d={line} />}
      {points.length > 0 && <path className="selected preview" d={line} />}
      {points.map((point, index) => dot(point, 'handle traced', index === 0 ? 5 : 3.5, index))}
      {snap && dot(snap.point, 'snap', 7)}
    </>
  );
}
