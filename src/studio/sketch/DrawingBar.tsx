import { Magnet, Undo2 } from 'lucide-react';
import { useEffect, useRef, useState, type KeyboardEvent } from 'react';
import { reportOf } from '../../kernel/base/fault.ts';
import { nacaCurve } from '../../kernel/geometry/naca.ts';
import { TextInput } from '../controls/TextInput.tsx';
import { focusDrawing } from './focus.ts';
import { withKit } from './kit.ts';
import { choosePen, sendKey, sendText, useSketch } from './sketch.ts';
import { toggleSnapping, useSnapping } from './snapping.ts';
import { PENS, useAirfoilCode, usePen, type DrawingToolName } from './tools/drawingTools.ts';
import { traces } from './tools/table.ts';
import type { Pen } from './tools/tool.ts';
import './DrawingBar.css';

/** What to type once the first point is there. */
const SECOND: Partial<Record<DrawingToolName, string>> = {
  rectangle: '@width, height',
  circle: 'radius',
  ellipse: '@a, b',
  airfoil: 'chord, or chord<angle',
};

/** These begin a typed point wherever the focus is. `=` only opens the field, for a text that begins with a name. */
const OPENERS = /^[-\d.@(=]$/;

/** Runs a piece of work, and passes on the reason if it is refused. */
type Attempt = (work: () => void) => boolean;

function Entry({ placeholder, attempt }: { readonly placeholder: string; readonly attempt: Attempt }) {
  const own = useRef<HTMLInputElement>(null);
  /** Whether a key took the focus from the drawing, which then gets it back. A finger keeps its keyboard. */
  const isBorrowed = useRef(false);
  useEffect(() => {
    const open = (event: globalThis.KeyboardEvent): void => {
      const isCommand = event.metaKey || (event.ctrlKey && !event.altKey);
      const isElsewhere = event.target instanceof Element && event.target.closest('input, textarea, select, dialog');
      if (isCommand || isElsewhere || !OPENERS.test(event.key)) return;
      event.stopPropagation();
      if (event.key === '=') event.preventDefault();
      isBorrowed.current = true;
      own.current!.focus();
    };
    addEventListener('keydown', open, true);
    return () => removeEventListener('keydown', open, true);
  }, []);

  const onKeyDown = ({ key, currentTarget: field, nativeEvent }: KeyboardEvent<HTMLInputElement>): void => {
    if ((key !== 'Enter' && key !== 'Escape') || nativeEvent.isComposing) return;
    const text = field.value;
    field.value = '';
    if (key === 'Escape' || isBorrowed.current) focusDrawing();
    if (key === 'Escape') return void attempt(() => {});
    withKit(({ followTyping }) => {
      if (attempt(() => (text.trim() ? sendText(text) : sendKey('confirm'))))
        return followTyping(useSketch.getState().state);
      field.value = text;
      field.focus();
    });
  };
  return (
    <span className="text-input entry">
      <input
        ref={own}
        aria-label="Type a point or a length"
        placeholder={placeholder}
        spellCheck={false}
        autoComplete="off"
        autoCapitalize="off"
        enterKeyHint="enter"
        onPointerDown={() => (isBorrowed.current = false)}
        onKeyDown={onKeyDown}
      />
    </span>
  );
}

/** The pens, the field for typed points, and buttons for what a keyboard does by Enter and Backspace. */
export function DrawingBar({ tool }: { readonly tool: DrawingToolName }) {
  const [pen, snaps, code] = [usePen(), useSnapping(), useAirfoilCode()];
  const placed = useSketch(({ state: { gesture } }) =>
    gesture?.kind === 'tracing' ? gesture.marks.length : Number(gesture !== undefined),
  );
  const [refused, setRefused] = useState<{ reason: string; placed: number }>();
  const attempt: Attempt = (work) => {
    try {
      work();
      setRefused(undefined);
      return true;
    } catch (error) {
      const { reason, advice = '' } = reportOf(error);
      setRefused({ reason: `${reason} ${advice}`, placed });
      return false;
    }
  };
  const setCode = (text: string): void => {
    nacaCurve(text.trim());
    useAirfoilCode.setState(text.trim(), true);
    focusDrawing();
  };
  const press = (run: () => void) => (): void => {
    focusDrawing();
    run();
  };
  return (
    <>
      <div className="card segmented drawing-bar" role="group" aria-label="Drawing options">
        {traces(tool) &&
          (Object.keys(PENS) as Pen[]).map((each) => (
            <button
              key={each}
              type="button"
              aria-label={`Next side: ${PENS[each].label}`}
              aria-pressed={each === pen}
              title={`${PENS[each].help} (${PENS[each].key.toUpperCase()})`}
              onClick={press(() => choosePen(each))}
            >
              {PENS[each].label}
            </button>
          ))}
        {tool === 'airfoil' && (
          <span className="code">
            NACA <TextInput aria-label="NACA code" value={code} onCommit={(text) => attempt(() => setCode(text))} />
          </span>
        )}
        <Entry placeholder={placed === 0 ? 'x, y' : (SECOND[tool] ?? 'length<angle or @dx, dy')} attempt={attempt} />
        <button
          type="button"
          className="icon-button"
          aria-label="Snapping"
          aria-pressed={snaps}
          title="Snapping (G). Ctrl suspends it"
          onClick={press(toggleSnapping)}
        >
          <Magnet size={15} />
        </button>
        {traces(tool) && (
          <>
            <button
              type="button"
              className="icon-button"
              aria-label="Take the last point back"
              title="Take the last point back (Backspace)"
              disabled={placed === 0}
              onClick={press(() => sendKey('back'))}
            >
              <Undo2 size={15} />
            </button>
            <button type="button" title="Enter" disabled={placed < 2} onClick={press(() => sendKey('confirm'))}>
              {tool === 'polygon' ? 'Close' : 'End'}
            </button>
          </>
        )}
      </div>
      {refused?.placed === placed && (
        <p className="hint refused" role="alert">
          {refused.reason}
        </p>
      )}
    </>
  );
}
