const LONGEST_STEM = 60;

/** A title as the start of a file's name: letters and digits, joined by dashes. */
export function fileStem(title = ''): string {
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['study'];
  return Array.from(words.join('-')).slice(0, LONGEST_STEM).join('');
}
