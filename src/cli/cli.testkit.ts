import { spawn, spawnSync, type ChildProcessWithoutNullStreams, type SpawnSyncReturns } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterEach, beforeEach, expect, onTestFinished } from 'vitest';
import { openStudy } from '../study/storedStudy.ts';

const PROGRAM = fileURLToPath(new URL('../../dist/node/cli.js', import.meta.url));

/** Where the commands of the present test run. */
export let folder: string;

export function workInFreshFolders(): void {
  beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'meshwright-'))));
  afterEach(() => rmSync(folder, { recursive: true, maxRetries: 5 }));
}

export const put = (name: string, content: unknown): void =>
  writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
export const read = (name: string): string => readFileSync(join(folder, name), 'utf8');

const wordsOf = (line: string): string[] => line.match(/"[^"]*"|\S+/g)!.map((word) => word.replaceAll('"', ''));

export const meshwright = (line: string, nodeFlags: string[] = []): SpawnSyncReturns<string> =>
  spawnSync(process.execPath, [...nodeFlags, PROGRAM, ...wordsOf(line)], { cwd: folder, encoding: 'utf8' });

export function start(line: string): ChildProcessWithoutNullStreams {
  const child = spawn(process.execPath, [PROGRAM, ...wordsOf(line)], { cwd: folder });
  onTestFinished(() => void child.kill());
  return child;
}

/** What the studio is given when it is served with a file. */
export async function opened(file: string): Promise<ReturnType<typeof openStudy>> {
  const [line] = (await once(start(`${file} --no-open --port 0`).stdout, 'data')) as [Buffer];
  const address = new URL(/http\S+/.exec(String(line))![0]);
  expect(await (await fetch(address)).text()).toContain("script-src 'self' 'wasm-unsafe-eval'");
  const link = new URL(address.searchParams.get('open')!, address);
  const { study, files } = openStudy(await (await fetch(link)).text());
  const fetched = async (path: string): Promise<[string, Uint8Array]> => {
    const response = await fetch(new URL(encodeURIComponent(path), link));
    expect(response.status).toBe(200);
    return [path, new Uint8Array(await response.arrayBuffer())];
  };
  return {
    study,
    files: new Map([...files, ...(await Promise.all(address.searchParams.getAll('with').map(fetched)))]),
  };
}
