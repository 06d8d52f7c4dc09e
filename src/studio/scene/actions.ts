import type { Action } from '../actions/action.ts';
import { fitExtent, lookAlong, moveEye, zoomEye } from './eye.ts';
import { extentOfBox, extentOfSkin } from './extent.ts';
import { panned, turned } from './orbit.ts';
import { useSight } from './sight.ts';
import { toggle, toggleCut, useWishes, type Wishes } from './wishes.ts';
import type { Subject } from '../../../workers/scene/requests.ts';

const ZOOM_STEP = 1.6;
/** In pixels of dragging. */
const ARROW_STEP = 40;
const USUAL_SHRINK = 0.2;

export const VIEWS = [
  { name: 'iso', label: 'Iso', key: 'i', help: 'View from a corner' },
  { name: 'x', label: 'X', key: 'x', help: 'View along x' },
  { name: 'y', label: 'Y', key: 'y', help: 'View along y' },
  { name: 'z', label: 'Z', key: 'z', help: 'View along z' },
] as const;

const COLOURINGS = [
  { name: 'plain', label: 'Mesh', help: 'Show the cells without colour' },
  { name: 'quality', label: 'Quality', help: "Colour by the histogram's measure" },
  { name: 'groups', label: 'Groups', help: 'Colour by group' },
  { name: 'field', label: 'Fields', help: "Colour by one of the file's fields" },
] as const satisfies readonly { name: Wishes['colouring']; label: string; help: string }[];

export function colouringsOf(subject: Subject | undefined) {
  const has = { plain: true, quality: true, groups: subject?.groups.length, field: subject?.fields.length };
  return COLOURINGS.filter(({ name }) => has[name]);
}

const isInSpace = (): boolean => useSight.getState().mesh?.isPlane === false;

/** Fits the cells on show. */
export function fitScene(): void {
  const { mesh, body, lit } = useSight.getState();
  const skin = lit?.around ?? body?.skin;
  if (mesh) fitExtent((skin && extentOfSkin(skin)) ?? extentOfBox(mesh.box));
}

export function toggleGhost(): void {
  // Switching back hands the choice to the selection again.
  useWishes.setState(({ ghost }) => ({ ghost: ghost === undefined ? !useSight.getState().ghosted : undefined }));
}

const ARROWS = { left: [-1, 0], right: [1, 0], up: [0, -1], down: [0, 1] };

export const sceneActions: Action[] = [
  { id: 'fit', label: 'Fit the view', keys: ['shift+1'], run: fitScene },
  { id: 'zoom-in', label: 'Zoom in', keys: ['=', '+'], run: () => zoomEye(ZOOM_STEP) },
  { id: 'zoom-out', label: 'Zoom out', keys: ['-'], run: () => zoomEye(1 / ZOOM_STEP) },
  ...Object.entries(ARROWS).map(([way, [x, y]]) => ({
    id: `orbit-${way}`,
    label: 'Turn, or pan a plane mesh',
    keys: [`arrow${way}`],
    run(): void {
      const by = [x * ARROW_STEP, y * ARROW_STEP] as const;
      moveEye((view) => (isInSpace() ? turned(view, by, view.center) : panned(view, by)));
    },
  })),
  ...VIEWS.map(({ name, key, help }) => ({
    id: `view-${name}`,
    label: help,
    keys: [key],
    enabled: isInSpace,
    run: () => lookAlong(name),
  })),
  ...COLOURINGS.map((_, index): Action => {
    const colouring = () => colouringsOf(useSight.getState().subject).at(index)?.name;
    return {
      id: `colouring-${index + 1}`,
      label: 'Choose a colouring',
      keys: [String(index + 1)],
      enabled: () => colouring() !== undefined,
      run: () => useWishes.setState({ colouring: colouring() }),
    };
  }),
  { id: 'edges', label: 'Edges', keys: ['e'], run: () => toggle('edges') },
  { id: 'features', label: 'Feature edges', keys: ['f'], run: () => toggle('features') },
  { id: 'numbers', label: 'Node and cell numbers', keys: ['n'], run: () => toggle('numbers') },
  { id: 'ghost', label: 'Ghost', keys: ['g'], enabled: isInSpace, run: toggleGhost },
  { id: 'cut', label: 'Cut', keys: ['c'], run: toggleCut },
  {
    id: 'shrink',
    label: 'Shrink',
    keys: ['h'],
    run: () => useWishes.setState(({ shrink }) => ({ shrink: shrink > 0 ? 0 : USUAL_SHRINK })),
  },
];
