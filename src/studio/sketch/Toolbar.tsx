import { Circle, createLucideIcon, Hand, MousePointer2, Pentagon, Square, type LucideIcon } from 'lucide-react';
import { useDocument } from '../store/document.ts';
import { chooseTool, suitsStudy, useSketch } from './sketch.ts';
import { TOOL_NAMES, TOOLS, type ToolName } from './tools/table.ts';
import './Toolbar.css';

/** A hatched side with an arrow. */
const Condition = createLucideIcon('condition', [
  ['path', { d: 'M3 9h18M5 9l4-5M11 9l4-5M17 9l4-5', key: 'side' }],
  ['path', { d: 'M12 13v8m-3.5-3.5L12 21l3.5-3.5', key: 'arrow' }],
]);

const ICONS: Record<ToolName, LucideIcon> = {
  select: MousePointer2,
  hand: Hand,
  rectangle: Square,
  circle: Circle,
  polygon: Pentagon,
  condition: Condition,
};

export function Toolbar() {
  const chosen = useSketch((sketch) => sketch.tool);
  const study = useDocument((state) => state.study);
  return (
    <div className="card segmented toolbar" role="toolbar" aria-label="Drawing tools">
      {TOOL_NAMES.filter((name) => suitsStudy(name, study)).map((name) => {
        const [Icon, { label }, key] = [ICONS[name], TOOLS[name], TOOLS[name].key.toUpperCase()];
        return (
          <button
            key={name}
            type="button"
            className="icon-button"
            aria-label={label}
            aria-keyshortcuts={key}
            aria-pressed={name === chosen}
            title={`${label} (${key})`}
            data-key={key}
            onClick={() => chooseTool(name)}
          >
            <Icon size={17} />
          </button>
        );
      })}
    </div>
  );
}
