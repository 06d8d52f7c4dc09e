/** What tells one build of the site from another. The development server has none. */
export function buildName(): string | undefined {
  return globalThis.document?.querySelector<HTMLMetaElement>('meta[name=build]')?.content;
}

/** The address of a file whose name stays from build to build. Offline, or after an update, it gets this page's own. */
export function ofThisBuild(path: string): string {
  const build = buildName();
  return build ? `${path}?build=${build}` : path;
}
