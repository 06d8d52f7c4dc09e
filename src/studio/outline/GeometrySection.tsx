import type { Box } from '../../kernel/math/plane.ts';
import { shapeName } from '../../study/geometry/figures.ts';
import { MODES } from '../../study/geometry/shape.ts';
import { SHAPE_TYPES } from '../../study/geometry/table.ts';
import type { WrittenShape } from '../../study/schema.ts';
import { Section } from '../controls/Section.tsx';
import { Select } from '../controls/Select.tsx';
import { addOutlineFile } from '../files/opening.ts';
import { FaultText, useFaultsWithin } from '../forms/FaultText.tsx';
import { Field } from '../forms/Field.tsx';
import { NameField, objectionToSideName } from '../forms/NameField.tsx';
import { SchemaForm } from '../forms/SchemaForm.tsx';
import { editStudy, useDocument } from '../store/document.ts';
import { addShape, removeShape, setShapeMode, type Mode } from '../store/edits.ts';
import { takenNames } from '../store/names.ts';
import { renameShape } from '../store/renames.ts';
import { useRun } from '../store/run.ts';
import { useSelection } from '../store/selection.ts';
import { useCamera } from '../viewport/camera.ts';
import { AddMenu } from './AddMenu.tsx';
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
      <SchemaForm schema={SHAPE_TYPES[shape.type].schema} path={['geometry', index]} without={['name', 'mode']} />
    </>
  );
}

export function GeometrySection() {
  const shapes = useDocument(({ study }) => study.geometry) ?? [];
  const fault = useFaultsWithin(['geometry']).find(({ place }) => place.path?.length === 1);
  return (
    <Section title="Geometry" control={<AddMenu label="Add a shape" items={ADDITIONS} />}>
      <ul className="rows">
        {shapes.map((shape, index) => (
          <Row
            key={index}
            path={['geometry', index]}
            title={shapeName(shape, index)}
            detail={detailOf(shape)}
            place={[index, shapes.length]}
            remove={(draft) => removeShape(draft, index)}
          >
            <ShapeForm shape={shape} index={index} />
          </Row>
        ))}
      </ul>
      {shapes.length === 0 && <p className="panel-hint">Draw a shape, or drop a .poly or .dat outline on the page.</p>}
      {fault && <FaultText fault={fault} />}
    </Section>
  );
}
