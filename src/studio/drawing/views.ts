export { HandleMarks } from './HandleMarks.tsx';
export { ShapeEditor } from './ShapeEditor.tsx';
