/** The files that may hold part of this one's content: a `.poly` file can keep its points in a `.node` file. */
export function companionsOf(path: string): string[] {
  const extension = /\.poly$/i.exec(path)?.[0];
  return extension ? [path.slice(0, -extension.length) + (extension === '.POLY' ? '.NODE' : '.node')] : [];
}
