// Keeps each build of the site whole, in a cache of its own. Every address that a page asks for names its content or
// its build, so a page never gets a file of another build, whichever worker answers it. Nothing else is ever kept.

/** `scripts/offline.mjs` puts this in front: the name of the build, and the integrity of each file but the page. */
declare const SITE: { readonly build: string; readonly files: Readonly<Record<string, string>> };

interface WorkerEvent {
  readonly request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

/** The project's types are those of a page, which lack these. */
declare const self: {
  readonly registration: ServiceWorkerRegistration;
  readonly clients: { claim(): Promise<void> };
  addEventListener(type: 'install' | 'activate' | 'fetch', listener: (event: WorkerEvent) => void): void;
};

const HOME = self.registration.scope;
/** Studios under different paths of one origin share its caches. */
const FAMILY = `meshwright ${HOME} `;
const OWN = FAMILY + SITE.build;
/** A network that is silent for this long counts as none. */
const PATIENCE_MS = 3000;

/** This studio's caches, the newest first. */
async function cacheNames(): Promise<string[]> {
  return (await caches.keys()).filter((name) => name.startsWith(FAMILY)).toReversed();
}

const keptIn = (cacheName: string, path: string): Promise<Response | undefined> =>
  caches.match(HOME + path, { cacheName, ignoreVary: true });

async function keptAnywhere(path: string): Promise<Response | undefined> {
  for (const name of await cacheNames()) {
    const response = await keptIn(name, path);
    if (response) return response;
  }
  return undefined;
}

async function fetched(path: string, integrity?: string): Promise<Response> {
  const response = await fetch(HOME + path, { integrity, cache: isNamedByContent(path) ? 'default' : 'no-cache' });
  if (!response.ok) throw new Error(`${path} is not there.`);
  return response;
}

const isNamedByContent = (path: string): boolean => path.startsWith('assets/');

/** The page goes in last, so a cache that has the page has everything. A site that changes meanwhile fails the checks. */
async function install(): Promise<void> {
  if (await keptIn(OWN, '')) return;
  const cache = await caches.open(OWN);
  try {
    await Promise.all(
      Object.entries(SITE.files).map(async ([path, integrity]) => {
        const known = isNamedByContent(path) ? await keptAnywhere(path) : undefined;
        await cache.put(HOME + path, known ?? (await fetched(path, integrity)));
      }),
    );
    // Some hosts add to a page, so it is known by its stamp.
    const html = await (await fetched('')).text();
    if (!html.includes(SITE.build)) throw new Error('The page is of another build.');
    await cache.put(HOME, new Response(html, { headers: { 'Content-Type': 'text/html; charset=utf-8' } }));
  } catch (error) {
    await caches.delete(OWN);
    throw error;
  }
}

/** The browser activates a worker only once the pages of the one before it have closed, so their files can go. */
async function activate(): Promise<void> {
  const { installing, waiting } = self.registration;
  if (!installing && !waiting) for (const name of await cacheNames()) if (name !== OWN) await caches.delete(name);
  await self.clients.claim();
}

/** What the site has now, or else what was kept last. */
async function newest(request: Request, path: string): Promise<Response> {
  const asking = fetch(request, { cache: 'no-cache' });
  const silence = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS));
  const answer = await Promise.race([asking.catch(() => undefined), silence]);
  return answer && answer.status < 400 ? answer : ((await keptAnywhere(path)) ?? asking);
}

function answerTo(request: Request): Promise<Response> | undefined {
  const url = new URL(request.url);
  if (request.method !== 'GET' || !url.href.startsWith(HOME)) return undefined;
  const path = (url.origin + url.pathname).slice(HOME.length);
  const build = url.searchParams.get('build');
  if (request.mode === 'navigate') return ['', 'index.html'].includes(path) ? newest(request, '') : undefined;
  if (isNamedByContent(path)) return keptAnywhere(path).then((kept) => kept ?? fetch(request));
  if (build) return keptIn(FAMILY + build, path).then((kept) => kept ?? fetch(request));
  return Object.hasOwn(SITE.files, path) ? newest(request, path) : undefined;
}

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) => event.waitUntil(activate()));
self.addEventListener('fetch', (event) => {
  const answer = answerTo(event.request);
  if (answer) event.respondWith(answer);
});

export {};
