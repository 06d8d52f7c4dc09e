import type { Place, StudyPath } from '../../kernel/base/fault.ts';

const TOKEN = /"(?:[^"\\]|\\.)*"|[{}[\],]|[^\s{}[\],:"]+/g;

/** The line of valid JSON on which the value at `path` starts, or else the nearest of its parents that is there. */
function lineOfPath(text: string, path: StudyPath): number {
  const trail: (string | number | undefined)[] = [];
  let best = { depth: 0, offset: 0 };
  for (const { 0: token, index: offset } of text.matchAll(TOKEN)) {
    const last = trail.at(-1);
    if (token === '}' || token === ']') trail.pop();
    else if (token === ',') trail[trail.length - 1] = typeof last === 'number' ? last + 1 : undefined;
    else {
      if (trail.length > 0 && last === undefined) trail[trail.length - 1] = JSON.parse(token) as string;
      if (trail.length > best.depth && trail.every((key, i) => key === path[i])) best = { depth: trail.length, offset };
      if (token === '{' || token === '[') trail.push(token === '[' ? 0 : undefined);
    }
  }
  return text.slice(0, best.offset).split('\n').length;
}

/** The line, from 1, that a fault of a study's text is about. */
export function lineOfPlace(text: string, { path, line }: Place): number {
  return path ? lineOfPath(text, path) : (line ?? 1);
}
