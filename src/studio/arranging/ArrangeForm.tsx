import { X } from 'lucide-react';
import { useEffect, useId, useMemo, useRef, useState, type SubmitEvent } from 'react';
import { inputFault, reportOf, type FaultReport } from '../../kernel/base/fault.ts';
import { diagonal, distance, middleOfBox, type Affine, type Box, type Point } from '../../kernel/math/plane.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { FaultText } from '../forms/FaultText.tsx';
import { textOfNumber } from '../forms/numberText.ts';
import { domainBox } from '../sketch/domain.ts';
import { focusDrawing } from '../sketch/focus.ts';
import { useOutlines } from '../sketch/outlines.ts';
import { cssOf, inPixels } from '../sketch/pictures.ts';
import { tracedPath } from '../sketch/trace.ts';
import { useDocument } from '../store/document.ts';
import { selectShapes, useSelection } from '../store/selection.ts';
import { useCamera } from '../viewport/camera.ts';
import { Floating } from '../viewport/Floating.tsx';
import { toPixel } from '../viewport/view.ts';
import { copyShapes } from './commands.ts';
import { FORMS, MOST_COPIES, valuesOf, type Form, type Values } from './forms.ts';
import { changeSelected, loadOf, mapLoad, selectedOutlines, type Load } from './load.ts';
import { pathThrough } from './Marks.tsx';
import { useArranging } from './state.ts';

function close(): void {
  useArranging.setState({ form: undefined });
  focusDrawing();
}

const textsOf = (values: Values): Record<string, string> =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, textOfNumber(value)]));

/** Of the curves in a preview. Further copies are made, but not shown beforehand. */
const MOST_PREVIEWED = 4000;

interface PreviewProps {
  readonly form: Form;
  readonly load: Load;
  readonly values: Values;
  readonly maps: readonly Affine[];
}

function Preview({ form, load, values, maps }: PreviewProps) {
  const view = useCamera((state) => state.view);
  const d = tracedPath(load.strands, view);
  const reach = diagonal([0, 0, view.width, view.height]) / view.scale + distance(view.center, [values.x, values.y]);
  const fixed = form.fixed?.(values, reach) ?? [];
  const [x, y] = fixed.length === 1 ? toPixel(view, fixed[0]) : [];
  return (
    <svg className="viewport-layer sketch marks" aria-hidden>
      {['halo', 'selected dashed'].map((className) =>
        maps
          .slice(0, Math.ceil(MOST_PREVIEWED / load.strands.length))
          .map((map, i) => (
            <path key={className + i} className={`${className} ghost`} d={d} transform={cssOf(inPixels(map, view))} />
          )),
      )}
      {fixed.length > 0 && (
        <g className="ruler">
          <path d={fixed.length > 1 ? pathThrough(fixed, view) : `M${x! - 7} ${y}h14m-7 -7v14`} />
        </g>
      )}
    </svg>
  );
}

/** In pixels: the height of the cards at the viewport's foot. */
const FOOT = 46;

/** The corner of the viewport that lies opposite some shapes. */
function cornerAwayFrom(box: Box): { at: Point; way: Point } {
  const { view } = useCamera.getState();
  const [x, y] = toPixel(view, middleOfBox(box));
  const isLeft = x > view.width / 2 + 1;
  // The legend has the bottom left corner.
  const isTop = isLeft || y > view.height / 2;
  return { at: [isLeft ? 0 : view.width, isTop ? 0 : view.height - FOOT], way: [isLeft ? 1 : -1, isTop ? 1 : -1] };
}

function OpenForm({ form, load }: { readonly form: Form; readonly load: Load }) {
  const id = useId();
  const own = useRef<HTMLFormElement>(null);
  const { outlines, parameters } = useOutlines();
  const units = useDocument(({ study }) => study.units);
  const [texts, setTexts] = useState(() => textsOf(form.start(load.box, domainBox(outlines) ?? load.box)));
  const [corner] = useState(() => cornerAwayFrom(load.box));
  const [copies, setCopies] = useState(form.copies ?? true);
  useEffect(() => own.current?.querySelector('input')?.select(), []);
  useEffect(() => {
    useArranging.setState({
      aim(point) {
        setTexts((before) => ({ ...before, ...textsOf(form.aim(point, load.box)) }));
        own.current?.querySelector<HTMLElement>('[type=submit]')?.focus({ preventScroll: true });
      },
    });
    return () => useArranging.setState({ aim: undefined });
  }, [form, load]);

  const result = useMemo((): { values: Values; maps: Affine[] } | { fault: FaultReport } => {
    try {
      const values = valuesOf(form, texts, parameters);
      const maps = form.maps(values);
      if (maps.length > 1 && maps.length * load.outlines.length > MOST_COPIES)
        throw inputFault(`A pattern may have ${MOST_COPIES} shapes at most.`);
      return { values, maps };
    } catch (error) {
      return { fault: reportOf(error) };
    }
  }, [form, texts, parameters, load]);

  const apply = (event: SubmitEvent): void => {
    event.preventDefault();
    if ('fault' in result) return;
    const indices = load.outlines.map(({ index }) => index);
    close();
    if (!copies) changeSelected((loose) => mapLoad(loose, result.maps[0]));
    else if (result.maps.length > 0) selectShapes([...indices, ...copyShapes(indices, result.maps)]);
  };

  return (
    <>
      {'maps' in result && <Preview form={form} load={load} {...result} />}
      <Floating {...corner} gap={12}>
        <form
          ref={own}
          className="card form arrange-card"
          aria-label={form.title}
          onSubmit={apply}
          onKeyDown={(event) => {
            if (event.key !== 'Escape') return;
            event.preventDefault();
            close();
          }}
        >
          <div className="arrange-heading">
            <strong>{form.title}</strong>
            <IconButton small icon={X} label="Close" onClick={close} />
          </div>
          {form.lines.map(({ label, keys, unit }) => (
            <div key={label} className="field">
              <label htmlFor={id + keys[0]}>{label}</label>
              <span className="inline-controls">
                {keys.map((key, axis) => (
                  <span key={key} className="text-input">
                    <input
                      id={id + key}
                      size={1}
                      aria-label={keys.length > 1 ? `${label} ${'xy'[axis]}` : undefined}
                      autoComplete="off"
                      spellCheck={false}
                      value={texts[key]}
                      onChange={({ target }) => setTexts({ ...texts, [key]: target.value })}
                    />
                    {unit && <span className="muted">{unit === 'degrees' ? '°' : units}</span>}
                  </span>
                ))}
              </span>
            </div>
          ))}
          {form.copies === undefined && (
            <label className="arrange-check">
              <input type="checkbox" checked={copies} onChange={({ target }) => setCopies(target.checked)} />
              Keep the original
            </label>
          )}
          {'fault' in result ? <FaultText fault={result.fault} /> : <p className="muted">{form.hint}</p>}
          <button type="submit" className="button primary" disabled={'fault' in result}>
            Apply
          </button>
        </form>
      </Floating>
    </>
  );
}

/** Moves, mirrors or repeats the selected shapes by typed numbers, and shows where they will go. */
export function ArrangeForm() {
  const name = useArranging((state) => state.form);
  const outlines = useOutlines((state) => state.outlines);
  const shapes = useSelection((state) => state.shapes);
  const load = useMemo(() => {
    const selected = name ? selectedOutlines(outlines, shapes) : [];
    return selected.length > 0 ? loadOf(selected) : undefined;
  }, [name, outlines, shapes]);
  return name && load && <OpenForm key={name} form={FORMS[name]} load={load} />;
}
