import { create } from 'zustand';
import type { Box } from '../../kernel/math/plane.ts';
import type { DrawingOptions, ImportedDrawing } from '../../study/drawings.ts';
import type { Study } from '../../study/schema.ts';
import type { Revision } from '../store/document.ts';

/** A document, with the bounds of its geometry if it has any. */
export interface Target extends Revision {
  readonly box?: Box;
}

/** How to bring in a drawing. */
export interface Import extends DrawingOptions {
  readonly file: string;
  readonly bytes: Uint8Array;
  /** The document that it is added to. Without one it makes a study of its own. */
  readonly into?: Target;
  /** Whether it is cut out of that document's shapes. */
  readonly cuts?: boolean;
}

/** The last drawing that was brought in, and what came of it. */
export interface Imported {
  readonly request: Import;
  readonly drawing: ImportedDrawing;
  /** The study as the import left it, and the shapes that were added. */
  readonly study: Study;
  readonly shapes: NonNullable<Study['geometry']>;
  /** The document that it displaced, if that had shapes to add it to. */
  readonly displaced?: Target;
}

export const useImport = create<{ imported?: Imported; isCardShown: boolean }>(() => ({ isCardShown: false }));
