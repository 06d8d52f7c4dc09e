import { samePath, useOpenRow } from '../outline/openRow.ts';
import { useDocument } from '../store/document.ts';
import { toPixel, type View } from '../viewport/view.ts';
import { useOutlines } from './outlines.ts';
import { writtenPoint } from './writtenPoint.ts';

/** A diamond where each output is read, with its name while its row is open. */
export function OutputMarks({ view }: { readonly view: View }) {
  const outputs = useDocument(({ study }) => study.outputs);
  const parameters = useOutlines((state) => state.parameters);
  const openPath = useOpenRow((state) => state.path);
  return Object.entries(outputs ?? {}).map(([name, output]) => {
    const point = 'at' in output && writtenPoint(output.at, parameters);
    if (!point) return null;
    const [x, y] = toPixel(view, point);
    return (
      <g key={name} className="output" data-output={name}>
        <path d={`M${x} ${y - 5}l5 5l-5 5l-5 -5z`} />
        {samePath(openPath, ['outputs', name]) && (
          <text x={x} y={y - 16} textAnchor="middle">
            {name}
          </text>
        )}
      </g>
    );
  });
}
