import { editStudy } from '../store/document.ts';
import { notify } from '../store/notices.ts';
import { setUnits } from './substances.ts';
import { unitsIn } from './units.ts';

/** Changes the study's unit of length, and says what that does to a physics that has units. */
export function changeUnits(units: unknown): void {
  editStudy((draft) => {
    const substance = setUnits(draft, typeof units === 'string' ? units : undefined);
    if (Object.keys(unitsIn(draft)).length === 0) return;
    const material = substance ? `The material is still ${substance.toLowerCase()}. Sizes` : 'Sizes, materials';
    notify('info', `${material} and loads keep their numbers, which now count in the new units.`);
  });
}
