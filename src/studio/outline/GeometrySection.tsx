import { Eye, EyeOff, Lock, LockOpen } from 'lucide-react';
import { memo, useState } from 'react';
import { countText } from '../../kernel/base/wording.ts';
import type { Box } from '../../kernel/math/plane.ts';
import { shapeName } from '../../study/geometry/figures.ts';
import { MODES } from '../../study/geometry/shape.ts';
import { SHAPE_TYPES } from '../../study/geometry/table.ts';
import type { WrittenShape } from '../../study/schema.ts';
import { arrangingAction } from '../arranging/actions.ts';
import { dropShapes, toggleShapes } from '../arranging/commands.ts';
import { useArranging } from '../arranging/state.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { Section } from '../controls/Section.tsx';
import { Select } from '../controls/Select.tsx';
import { addOutlineFile } from '../files/opening.ts';
import { FaultText, useFaultsWithin } from '../forms/FaultText.tsx';
import { Field } from '../forms/Field.tsx';
import { NameField, objectionToSideName } from '../forms/NameField.tsx';
import { SchemaForm } from '../forms/SchemaForm.tsx';
import { editStudy, useDocument } from '../store/document.ts';
import { addShape, setShapeMode, type Mode } from '../store/edits.ts';
import { takenNames } from '../store/names.ts';
import { renameShape } from '../store/renames.ts';
import { useRun } from '../store/run.ts';
import { useSelection } from '../store/selection.ts';
import { useCamera } from '../viewport/camera.ts';
import { AddMenu } from './AddMenu.tsx';
import { DOMAIN_ADDITIONS } from './domainParts.ts';
import { DomainRows } from './DomainRows.tsx';
import { freeSpot } from './freeSpot.ts';
import { shapeAt, type DrawableType } from './newShapes.ts';
import { RegionFields } from './RegionFields.tsx';
import { Row } from './Row.tsx';

/** Of the viewport, each way: the part that the floating cards leave clear. */
const CLEAR_SHARE = 0.75;

function add(type: DrawableType): void {
  const { study } = useDocument.getState();
  const { center, width, height, scale } = useCamera.getState().view;
  const [x, y] = [width, height].map((pixels) => (CLEAR_SHARE * pixels) / 2 / scale);
  const view: Box | undefined =
    x > 0 && y > 0 ? [center[0] - x, center[1] - y, center[0] + x, center[1] + y] : undefined;
  const shape = shapeAt(type, freeSpot(useRun.getState().frames.find((frame) => frame.report)?.mesh, view));
  const index = study.geometry?.length ?? 0;
  editStudy((draft) => addShape(draft, { ...(index > 0 && { mode: 'subtract' }), ...shape }));
  useSelection.setState({ shape: index });
}

const ADDITIONS = Object.entries(SHAPE_TYPES).map(([type, { label }]) =>
  type === 'file'
    ? { label: 'Outline from a file…', run: () => void addOutlineFile() }
    : { label, run: () => add(type as DrawableType) },
);

const MODE_CHOICES = (Object.keys(MODES) as Mode[]).map((value) => ({ value, ...MODES[value] }));

function detailOf({ type, mode = 'add' }: WrittenShape): string {
  return mode === 'add' ? type : `${type}, ${MODES[mode].label.toLowerCase()}`;
}

/** A path has either data or segments. */
function unusedKeys(shape: WrittenShape): string[] {
  return shape.type === 'path' && !shape.segments !== (shape.d === undefined)
    ? [shape.segments ? 'd' : 'segments']
    : [];
}

function ShapeForm({ shape, index }: { readonly shape: WrittenShape; readonly index: number }) {
  const study = useDocument((state) => state.study);
  const [nameFault] = useFaultsWithin(['geometry', index, 'name']);
  // While two shapes share a name, references stay with the other one.
  const rename = (name: string): void =>
    editStudy((draft) => (nameFault ? (draft.geometry![index].name = name) : renameShape(draft, index, name)));
  return (
    <>
      <NameField
        name={shapeName(shape, index)}
        taken={takenNames(study)}
        objection={objectionToSideName}
        fault={nameFault}
        onRename={rename}
      />
      <Field label="Mode" help={MODES[shape.mode ?? 'add'].help}>
        {(wiring) => (
          <Select
            {...wiring}
            value={shape.mode ?? 'add'}
            choices={MODE_CHOICES}
            onChange={(mode) => editStudy((draft) => setShapeMode(draft, index, mode))}
          />
        )}
      </Field>
      {shape.mode === 'region' && <RegionFields name={shapeName(shape, index)} />}
      <SchemaForm
        schema={SHAPE_TYPES[shape.type].schema}
        path={['geometry', index]}
        without={['name', 'mode', 'hidden', 'locked', ...unusedKeys(shape)]}
      />
    </>
  );
}

const IMAGE = { label: 'Image to trace over…', run: () => arrangingAction('backdrop').run() };

/** The image's options are on a bar over the drawing, where their effect shows. */
function BackdropRow() {
  const path = useDocument(({ study }) => study.backdrop?.path);
  const isChosen = useArranging((state) => state.backdropChosen);
  if (path === undefined) return null;
  return (
    <li className={isChosen ? 'row marked' : 'row'}>
      <div className="row-head">
        <button type="button" className="row-title" onClick={() => arrangingAction('backdrop-adjust').run()}>
          <span className="row-name">{path}</span> <span className="row-detail">image</span>
        </button>
      </div>
    </li>
  );
}

interface ShapeRowProps {
  readonly shape: WrittenShape;
  readonly index: number;
  readonly count: number;
}

const ShapeRow = memo(function ShapeRow({ shape, index, count }: ShapeRowProps) {
  const { hidden = false, locked = false } = shape;
  const name = shapeName(shape, index);
  const switches = (
    <>
      <IconButton
        small
        icon={hidden ? EyeOff : Eye}
        label={`Hide ${name}`}
        title={hidden ? 'Hidden, and left out of the mesh' : 'Hide, and leave out of the mesh'}
        aria-pressed={hidden}
        onClick={() => toggleShapes('hidden', [index])}
      />
      <IconButton
        small
        icon={locked ? Lock : LockOpen}
        label={`Lock ${name}`}
        aria-pressed={locked}
        onClick={() => toggleShapes('locked', [index])}
      />
    </>
  );
  return (
    <Row
      path={['geometry', index]}
      title={name}
      detail={detailOf(shape)}
      inline={switches}
      place={[index, count]}
      remove={(draft) => dropShapes(draft, [index])}
    >
      <ShapeForm shape={shape} index={index} />
    </Row>
  );
});

/** A pattern's hundreds of rows would bury the rest of the panel. The selected shape and those at fault are always listed. */
const FIRST_ROWS = 12;
const MORE_ROWS = 100;

export function GeometrySection() {
  const shapes = useDocument(({ study }) => study.geometry) ?? [];
  const faults = useFaultsWithin(['geometry']);
  const fault = faults.find(({ place }) => place.path?.length === 1);
  const selected = useSelection((state) => state.shape);
  const [most, setMost] = useState(FIRST_ROWS);
  const wanted = new Set([selected, ...faults.slice(0, MORE_ROWS).map(({ place }) => place.path?.[1])]);
  const listed = [...shapes.keys()].filter((index) => index < most || shapes.length <= most + 3 || wanted.has(index));
  return (
    <Section
      title="Geometry"
      control={<AddMenu label="Add a shape" items={[...ADDITIONS, ...DOMAIN_ADDITIONS, IMAGE]} />}
    >
      <ul className="rows">
        {listed.map((index) => (
          <ShapeRow key={index} shape={shapes[index]} index={index} count={shapes.length} />
        ))}
        <DomainRows />
        <BackdropRow />
      </ul>
      {listed.length < shapes.length && (
        <button type="button" className="link more-rows" onClick={() => setMost(most + MORE_ROWS)}>
          {countText(shapes.length - listed.length)} more…
        </button>
      )}
      {shapes.length === 0 && <p className="panel-hint">Draw a shape, or drop a DXF or SVG drawing on the page.</p>}
      {fault && <FaultText fault={fault} />}
    </Section>
  );
}
