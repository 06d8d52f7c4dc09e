import { useDocument } from '../store/document.ts';

/** A length, or several, followed by the study's unit if it has one. */
export function withUnit(text: string): string {
  const { units } = useDocument.getState().study;
  return units ? `${text} ${units}` : text;
}
