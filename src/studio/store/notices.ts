import { create } from 'zustand';

/** Word of something that happened outside the study, such as a file that could not be read. */
export interface Notice {
  readonly kind: 'info' | 'error';
  readonly text: string;
}

export const useNotices = create<{ notices: readonly Notice[] }>(() => ({ notices: [] }));

const MOST_NOTICES = 3;

export function notify(kind: Notice['kind'], text: string): void {
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter((notice) => notice.text !== text), { kind, text }].slice(-MOST_NOTICES),
  }));
}

export function dismiss(notice: Notice): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((other) => other !== notice) }));
}
