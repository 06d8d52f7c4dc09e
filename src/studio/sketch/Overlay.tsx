import { useMemo } from 'react';
import { NO_FACE } from '../../kernel/geometry/model.ts';
import { diagonal } from '../../kernel/math/plane.ts';
import { shapeName } from '../../study/geometry/figures.ts';
import { useDocument } from '../store/document.ts';
import { loadsMesh } from '../store/loading.ts';
import { useRun } from '../store/run.ts';
import { useSelection } from '../store/selection.ts';
import { useCamera } from '../viewport/camera.ts';
import type { View } from '../viewport/view.ts';
import { ConditionGlyphs } from './ConditionGlyphs.tsx';
import { Drawing } from './Drawing.tsx';
import { Handles } from './Handles.tsx';
import { layeredMeshOf } from './layeredMesh.ts';
import { outlineAt, useOutlines, type Outline } from './outlines.ts';
import { OutputMarks } from './OutputMarks.tsx';
import { chained, edgesNamed, sidesOf, type Sides } from './sides.ts';
import { useSketch } from './sketch.ts';
import type { Strand } from './strands.ts';
import { isEditing } from './tools/gestures.ts';
import { tracedPath } from './trace.ts';
import { TurnHandle } from './TurnHandle.tsx';
import './Overlay.css';

interface StrandsProps {
  readonly strands: readonly Strand[];
  readonly view: View;
  readonly className: string;
  readonly name?: string;
}

function Strands({ strands, view, className, name }: StrandsProps) {
  return <path className={className} data-shape={name} d={tracedPath(strands, view)} />;
}

interface SidesProps {
  readonly sides: Sides;
  readonly view: View;
}

/** A shape's outline. Where the sketch would part from the mesh's wall, in a close view or after a morph, it is that wall. */
function ShapeStrands({ outline, view, ...rest }: Omit<StrandsProps, 'strands'> & { readonly outline: Outline }) {
  const model = useRun((state) => state.model);
  const mesh = useRun(layeredMeshOf);
  const isDragged = useSketch(({ state }) => isEditing(state.gesture));
  const name = shapeName(outline.shape, outline.index);
  const isClose = mesh && diagonal(outline.box) * view.scale > view.width;
  // What is being asked for, or has been refused, must show apart from the mesh.
  const isRefused = useRun(({ fault }) => fault !== undefined);
  const follows = (isClose || outline.morphed) && !isDragged && !isRefused;
  const wall = useMemo(
    () => (follows && model ? chained(sidesOf(model), edgesNamed(sidesOf(model), [name]), mesh) : []),
    [follows, model, mesh, name],
  );
  return <Strands strands={wall.length > 0 ? wall : outline.strands} view={view} {...rest} />;
}

function ModelEdges({ sides, view }: SidesProps) {
  const mesh = useRun(layeredMeshOf);
  const [boundary, inner] = useMemo(() => {
    const { edges } = sides.model;
    return [true, false].map((outer) =>
      chained(
        sides,
        [...edges.keys()].filter((edge) => (edges[edge].right === NO_FACE) === outer),
        mesh,
      ),
    );
  }, [sides, mesh]);
  return (
    <>
      <Strands className="halo" strands={inner} view={view} />
      <Strands className="inner" strands={inner} view={view} />
      <Strands className="boundary" strands={boundary} view={view} />
    </>
  );
}

function LitSides({ sides, view }: SidesProps) {
  const mesh = useRun(layeredMeshOf);
  const chosen = useSelection((state) => state.sides);
  const pointed = useSketch(({ state }) => (state.gesture || state.hover?.handle ? undefined : state.hover?.side?.[0]));
  const edited = useSketch(({ state }) => state.editing?.name ?? state.editing?.names[0]);
  const strands = useMemo(() => {
    const names = [...(chosen ?? []), pointed, edited].filter((name) => name !== undefined);
    return chained(sides, edgesNamed(sides, names), mesh);
  }, [sides, chosen, pointed, edited, mesh]);
  return strands.length > 0 && <Strands className="lit-side" strands={strands} view={view} />;
}

const dashed = ({ shape }: Outline): string => (shape.mode === 'guide' ? 'dashed' : '');

function Selected({ view }: { readonly view: View }) {
  const outlines = useOutlines((state) => state.outlines);
  const selected = outlineAt(
    useSelection((state) => state.shape),
    outlines,
  );
  const hovered = useSketch(({ state }) => (state.gesture || state.hover?.side ? undefined : state.hover?.outline));
  const handle = useSketch(({ state }) => state.hover?.handle);
  const showsHandles = useSketch(({ tool, state }) => tool === 'select' && state.gesture?.kind !== 'moving');
  const editing = useSketch(({ state }) => state.editing !== undefined);
  const lit = outlineAt(hovered?.index, outlines);
  // The side being set must stand out from the rest of its shape.
  const stroked = editing ? undefined : selected;
  return (
    <>
      {lit && lit !== selected && <ShapeStrands className="hovered" outline={lit} view={view} />}
      {stroked && <ShapeStrands className="halo" outline={stroked} view={view} />}
      {stroked && <ShapeStrands className={`selected ${dashed(stroked)}`} outline={stroked} view={view} />}
      {selected && showsHandles && <Handles outline={selected} view={view} hovered={handle} />}
      {selected && showsHandles && <TurnHandle outline={selected} view={view} />}
    </>
  );
}

/** The shapes, sides and conditions, over the mesh and on its camera. Pointer events go to the surface beneath it. */
export function Overlay() {
  const view = useCamera((state) => state.view);
  const outlines = useOutlines((state) => state.outlines);
  const model = useRun((state) => state.model);
  const isLoaded = useDocument(({ study }) => loadsMesh(study));
  const sides = model && (outlines.length > 0 || isLoaded) ? sidesOf(model) : undefined;
  if (view.tilt > 0) return null;
  return (
    <svg className="viewport-layer sketch" aria-hidden>
      {outlines.map((outline) => (
        <ShapeStrands
          key={outline.index}
          className={`faint ${dashed(outline)}`}
          name={shapeName(outline.shape, outline.index)}
          outline={outline}
          view={view}
        />
      ))}
      {sides && <ModelEdges sides={sides} view={view} />}
      {sides && <ConditionGlyphs sides={sides} view={view} />}
      {sides && <LitSides sides={sides} view={view} />}
      {sides && <OutputMarks view={view} />}
      <Selected view={view} />
      <Drawing view={view} />
    </svg>
  );
}
