import { FileBox, FileQuestion } from 'lucide-react';
import { memo } from 'react';
import { resolveParameters } from '../../study/resolveStudy.ts';
import type { Study } from '../../study/schema.ts';
import { newerVersionFault } from '../../study/version.ts';
import { outlineOf } from '../sketch/outlines.ts';
import { joinedBox } from '../sketch/strands.ts';

const SIZE = { width: 64, height: 44, margin: 5 };
/** More would not show at this size, and would slow a long list. */
const MOST_SHAPES = 60;

/** The study's drawn shapes as SVG path data. A kept study may be damaged, and then has none. */
function pathOf(study: Study): string | undefined {
  try {
    const parameters = resolveParameters(study.parameters);
    const strands = (study.geometry ?? [])
      .slice(0, MOST_SHAPES)
      .flatMap((shape, index) => outlineOf(shape, index, parameters)?.strands ?? []);
    const [left, bottom, right, top] = joinedBox(strands.map(({ box }) => box));
    const { width, height, margin } = SIZE;
    const scale = Math.min((width - 2 * margin) / (right - left), (height - 2 * margin) / (top - bottom));
    if (strands.length === 0 || !Number.isFinite(scale)) return undefined;
    const pixel = ([x, y]: readonly number[]): string =>
      [width / 2 + scale * (x - (left + right) / 2), height / 2 - scale * (y - (bottom + top) / 2)]
        .map((part) => part.toFixed(1))
        .join();
    return strands.map(({ points }) => `M${points.map(pixel).join(' ')}`).join('');
  } catch {
    return undefined;
  }
}

/** A small picture by which to know a study, drawn without running it. */
export const StudySketch = memo(function StudySketch({ study }: { readonly study: Study }) {
  const isNewer = newerVersionFault(study) !== undefined;
  const path = isNewer ? undefined : pathOf(study);
  const Icon = isNewer ? FileQuestion : FileBox;
  return (
    <svg className="study-sketch" viewBox={`0 0 ${SIZE.width} ${SIZE.height}`} aria-hidden>
      {path ? (
        <path d={path} fill="none" stroke="currentColor" strokeLinejoin="round" />
      ) : (
        <Icon x={21} y={11} size={22} strokeWidth={1.25} />
      )}
    </svg>
  );
});
