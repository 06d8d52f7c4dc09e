import { wrap, type Remote } from 'comlink';
import { useEffect } from 'react';
import { create } from 'zustand';
import type { SizePicture } from '../../../workers/sizePicture.ts';
import type { SizesWorker } from '../../../workers/sizes.ts';
import type { Point } from '../../kernel/math/plane.ts';
import type { SizeProbe } from '../../study/controls/causes.ts';
import { useOpenRow } from '../outline/openRow.ts';
import { useDocument } from '../store/document.ts';
import { useCamera } from '../viewport/camera.ts';
import { useInput } from '../viewport/input.ts';
import { useDisplay } from '../viewport/look.ts';
import { toStudy } from '../viewport/view.ts';
import { mesherIn } from './mesher.ts';

/** What the worker has last said of the sizes that the mesher asks for. */
interface SizeFieldState {
  /** While the study has a fault, the last good one stays. */
  readonly picture?: SizePicture;
  /** About how many triangles the field asks for. */
  readonly cells?: number;
  /** Under the pointer. */
  readonly probe?: SizeProbe;
  /** Why the field is out of date. */
  readonly trouble?: string;
}

export const useSizeField = create<SizeFieldState>(() => ({}));

/** A worker that is this long over a study which has since changed is replaced. */
const PATIENCE_MS = 2500;
/** One that nothing needs is closed after this long. */
const IDLE_MS = 5000;

type Question = 'open' | 'picture' | 'probe' | 'cells';

/** One life of the worker. It is asked one thing at a time, and always about the newest state. */
class Link {
  private readonly worker = new Worker(new URL('../../../workers/sizes.ts', import.meta.url), {
    type: 'module',
    name: 'sizes',
  });
  private readonly remote: Remote<SizesWorker> = wrap(this.worker);
  /** For each question, what its last answer was about. */
  private readonly answered = new Map<Question, readonly unknown[]>();
  private sentFiles: unknown;
  private asked = 0;
  private openings = 0;
  private isBusy = false;
  private isOpening = false;
  private impatience?: ReturnType<typeof setTimeout>;

  constructor() {
    this.worker.onerror = () => useSizeField.setState({ trouble: 'The worker crashed.', probe: undefined });
  }

  close(): void {
    clearTimeout(this.impatience);
    this.worker.terminate();
  }

  private isNew(question: Question, ...about: unknown[]): boolean {
    const before = this.answered.get(question);
    return !before || about.some((part, i) => part !== before[i]);
  }

  private takeUp(question: Question, ...about: unknown[]): boolean {
    if (!this.isNew(question, ...about)) return false;
    this.answered.set(question, about);
    this.asked++;
    return true;
  }

  /** Asks each question that is due once, so that during a drag every field that is worked out is also shown. */
  private async askRound(): Promise<boolean> {
    const before = this.asked;
    const { study, files } = useDocument.getState();
    const step = mesherIn();
    if (this.takeUp('open', study, files, step)) {
      this.isOpening = true;
      const outcome = await this.remote.open(study, step, files === this.sentFiles ? undefined : files);
      clearTimeout(this.impatience);
      [this.sentFiles, this.isOpening, this.impatience] = [files, false, undefined];
      useSizeField.setState({ trouble: 'fault' in outcome ? outcome.fault.reason : undefined });
      this.openings++;
    }
    const [{ view }, { pixel }, { sizes }] = [useCamera.getState(), useInput.getState(), useDisplay.getState()];
    if (sizes && this.takeUp('picture', this.openings, view)) {
      const picture = await this.remote.picture(view);
      if (picture) useSizeField.setState({ picture });
    }
    if (this.takeUp('probe', this.openings, view, pixel)) {
      const point: Point | undefined = pixel && toStudy(view, pixel);
      useSizeField.setState({ probe: point && (await this.remote.probe(point)) });
    }
    if (sizes && this.asked === before && this.takeUp('cells', this.openings))
      useSizeField.setState({ cells: await this.remote.cells() });
    return this.asked > before;
  }

  async catchUp(): Promise<void> {
    const { study, files } = useDocument.getState();
    if (this.isOpening && this.isNew('open', study, files, mesherIn()))
      this.impatience ??= setTimeout(restart, PATIENCE_MS);
    if (this.isBusy) return;
    this.isBusy = true;
    try {
      while (await this.askRound());
    } finally {
      this.isBusy = false;
    }
  }
}

let link: Link | undefined;
let users = 0;
let idle: ReturnType<typeof setTimeout> | undefined;

function catchUp(): void {
  if (users > 0) void (link ??= new Link()).catchUp();
}

function restart(): void {
  link?.close();
  link = undefined;
  catchUp();
}

for (const store of [useOpenRow, useCamera, useInput, useDisplay]) store.subscribe(catchUp);
useDocument.subscribe((now, before) => {
  if (now.opened === before.opened) return catchUp();
  useSizeField.setState({}, true);
  restart();
});

/** Keeps `useSizeField` up to date for as long as the component lives. */
export function useSizeWorker(): void {
  useEffect(() => {
    users++;
    clearTimeout(idle);
    catchUp();
    return () => {
      if (--users === 0) idle = setTimeout(restart, IDLE_MS);
    };
  }, []);
}
