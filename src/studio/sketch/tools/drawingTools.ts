import { create } from 'zustand';
import type { Pen } from './tool.ts';

/** The tools that add a shape. Their machines are in the kit, which loads on demand. */
export const DRAWING_TOOLS = {
  rectangle: { label: 'Rectangle', key: 'r' },
  circle: { label: 'Circle', key: 'o' },
  ellipse: { label: 'Ellipse', key: 'q' },
  polygon: { label: 'Polygon', key: 'p' },
  line: { label: 'Line', key: 'l' },
  point: { label: 'Point', key: 't' },
  airfoil: { label: 'Airfoil', key: 'j' },
  crack: { label: 'Crack', key: 'z' },
};

export type DrawingToolName = keyof typeof DRAWING_TOOLS;

export const PENS: Record<Pen, { readonly label: string; readonly help: string; readonly key: string }> = {
  line: { label: 'Straight', help: 'A straight side', key: 'l' },
  arc: { label: 'Arc', help: 'An arc that goes on smoothly from the last side', key: 'a' },
  through: { label: '3-point arc', help: 'An arc through the next point to the one after it', key: 'shift+a' },
  spline: { label: 'Spline', help: 'A smooth curve through the next points', key: 'w' },
};

export const usePen = create<Pen>(() => 'line');

/** The NACA code of the next airfoil. */
export const useAirfoilCode = create<string>(() => '2412');
