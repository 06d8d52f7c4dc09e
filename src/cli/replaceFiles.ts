import { closeSync, existsSync, openSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { runFault } from '../kernel/base/fault.ts';
import { causeOf } from './systemError.ts';

/** Through any link, so that replacing the file leaves the link as it is. */
export const targetOf = (file: string): string =>
  existsSync(file) && statSync(file).isFile() ? realpathSync(file) : resolve(file);

/** A pipe or a device, which can be written to but not replaced. */
export function isStream(file: string): boolean {
  const stats = existsSync(file) ? statSync(file) : undefined;
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

/** Drafts are renamed once all are whole, so that no file is ever half written, and a full disk leaves all the old ones. */
export class Drafts {
  private readonly open = new Map<string, { handle?: number; target: string; draft?: string }>();

  constructor() {
    // Ctrl-C ends the process between two writes.
    process.once('exit', this.discard);
  }

  append(file: string, bytes: Uint8Array): void {
    this.attempt(file, () => {
      if (!this.open.has(file)) {
        const target = targetOf(file);
        const name = `.meshwright-${process.pid}-${this.open.size}.tmp`;
        const draft = isStream(target) ? undefined : join(dirname(target), name);
        this.open.set(file, { handle: openSync(draft ?? target, 'w'), target, draft });
      }
      writeFileSync(this.open.get(file)!.handle!, bytes);
    });
  }

  finish(): void {
    for (const [file] of this.open) this.attempt(file, () => this.close(file));
    for (const [file, { target, draft }] of this.open) if (draft) this.attempt(file, () => renameSync(draft, target));
    this.discard();
  }

  private readonly discard = (): void => {
    process.off('exit', this.discard);
    for (const [file, { draft }] of this.open) {
      this.close(file);
      if (draft) rmSync(draft, { force: true });
    }
    this.open.clear();
  };

  private close(file: string): void {
    const entry = this.open.get(file)!;
    const { handle } = entry;
    entry.handle = undefined;
    if (handle !== undefined) closeSync(handle);
  }

  private attempt(file: string, action: () => void): void {
    try {
      action();
    } catch (error) {
      this.discard();
      throw runFault(`The file cannot be written: ${causeOf(error)}.`, { file });
    }
  }
}

export function replaceFiles(files: readonly (readonly [file: string, bytes: Uint8Array])[]): void {
  const drafts = new Drafts();
  for (const [file, bytes] of files) drafts.append(file, bytes);
  drafts.finish();
}
