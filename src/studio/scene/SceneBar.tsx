import { Box, Ghost, Hash, Scan, Slice } from 'lucide-react';
import type { Subject } from '../../../workers/scene/requests.ts';
import { Edges, Toggle } from '../viewport/ViewBar.tsx';
import { colouringsOf, fitScene, toggleGhost } from './actions.ts';
import { useSight } from './sight.ts';
import { toggle, toggleCut, useWishes } from './wishes.ts';

export function SceneBar({ subject }: { readonly subject: Subject }) {
  const { edges, features, numbers, cut, colouring } = useWishes();
  const ghosted = useSight((sight) => sight.ghosted);
  return (
    <div className="view-bar">
      <div className="card segmented view-toggles" role="toolbar" aria-label="View">
        <Toggle icon={Edges} label="Edges" shortcut="E" on={edges} onClick={() => toggle('edges')} />
        <Toggle icon={Box} label="Feature edges" shortcut="F" on={features} onClick={() => toggle('features')} />
        <Toggle
          icon={Hash}
          label="Numbers, when zoomed in"
          shortcut="N"
          on={numbers}
          onClick={() => toggle('numbers')}
        />
        {!subject.isPlane && <Toggle icon={Slice} label="Cut" shortcut="C" on={Boolean(cut)} onClick={toggleCut} />}
        {!subject.isPlane && <Toggle icon={Ghost} label="Ghost" shortcut="G" on={ghosted} onClick={toggleGhost} />}
        <Toggle icon={Scan} label="Fit" shortcut="Shift+1" onClick={fitScene} />
      </div>
      <div className="card segmented" role="group" aria-label="Colour by">
        {colouringsOf(subject).map(({ name, label, help }, index) => (
          <button
            key={name}
            type="button"
            title={`${help} (${index + 1})`}
            aria-pressed={name === colouring}
            onClick={() => useWishes.setState({ colouring: name })}
          >
            {label}
          </button>
        ))}
      </div>
    </div>
  );
}
