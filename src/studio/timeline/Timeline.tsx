import { Pause, Play, RotateCcw, Square, StepForward } from 'lucide-react';
import { describeAction, playbackActions } from '../actions/studioActions.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { Select } from '../controls/Select.tsx';
import { isAtEnd, isSlow, setSpeed, SPEEDS } from '../run/playback.ts';
import { useRun, type RunState } from '../store/run.ts';
import { Scrubber } from './Scrubber.tsx';
import './Timeline.css';

const SPEED_CHOICES = SPEEDS.map((speed) => ({
  value: String(speed),
  label: isSlow(speed) ? `${speed}× slow` : `${speed}×`,
  help: isSlow(speed) ? 'Shows each iteration as solve, estimate, mark and refine.' : undefined,
}));

function placeText({ frames, shown, status }: RunState): string {
  if (!shown) return status === 'running' ? 'starting…' : '';
  const levels = shown.mesh.layering?.levels;
  if (!shown.report) return levels ? `layer ${levels.reduce((most, level) => Math.max(most, level), 0)}` : 'meshing…';
  const finished = frames.filter((frame) => frame.report);
  return `${finished.indexOf(shown) + 1} of ${finished.length}`;
}

export function Timeline() {
  const status = useRun((state) => state.status);
  const playing = useRun((state) => state.playing);
  const speed = useRun((state) => state.speed);
  const atEnd = useRun(isAtEnd);
  const place = useRun(placeText);
  const activity = useRun((state) => (state.status === 'cancelled' ? 'cancelled' : state.playing && state.activity));
  const share = useRun((state) => state.playing && state.activity && state.share);
  const { play, step, cancel } = playbackActions;
  const [label, Icon] = playing
    ? ['Pause', Pause]
    : atEnd && status !== 'empty'
      ? ['Replay', RotateCcw]
      : ['Play', Play];
  return (
    <section className="timeline" aria-label="Playback" data-status={status} data-playing={playing}>
      <button
        type="button"
        className="play"
        aria-label={label}
        title={describeAction({ ...play, label })}
        disabled={status === 'empty'}
        onClick={play.run}
      >
        <Icon
          size={16}
          fill={Icon === RotateCcw ? 'none' : 'currentColor'}
          strokeWidth={Icon === RotateCcw ? 2.5 : 1}
        />
      </button>
      <IconButton icon={StepForward} label="Step" title={describeAction(step)} disabled={atEnd} onClick={step.run} />
      <IconButton
        icon={Square}
        label={cancel.label}
        title={describeAction(cancel)}
        disabled={status !== 'running'}
        onClick={cancel.run}
      />
      <Scrubber valueText={place} />
      <p className="timeline-place">
        {place}
        {activity && <small>{share ? `${activity} ${Math.floor(100 * share)} %` : activity}</small>}
      </p>
      <Select
        aria-label="Playback speed"
        value={String(speed)}
        choices={SPEED_CHOICES}
        onChange={(chosen) => setSpeed(Number(chosen))}
      />
    </section>
  );
}
