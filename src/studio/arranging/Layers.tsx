import { useEffect } from 'react';
import { create } from 'zustand';
import { useSketch } from '../sketch/sketch.ts';
import { useDocument } from '../store/document.ts';
import { attempt } from '../store/notices.ts';
import { useSelection } from '../store/selection.ts';
import { useInput } from '../viewport/input.ts';
import { arrangingAction, withClipboard } from './actions.ts';
import type * as Cards from './Cards.tsx';
import { useArranging } from './state.ts';

const useCards = create<{ cards?: typeof Cards }>(() => ({}));

/** The cards load when the user first reaches for the drawing. */
function useLoadedCards(): typeof Cards | undefined {
  const { cards } = useCards();
  const isWanted = [
    useInput(({ pixel }) => pixel !== undefined),
    useSelection(({ shapes }) => shapes.length > 0),
    useSketch(({ tool }) => tool !== 'select'),
    useArranging(({ menu }) => menu !== undefined),
    useDocument(({ study }) => study.backdrop !== undefined),
  ].includes(true);
  useEffect(() => {
    if (!isWanted || cards) return;
    void attempt('The tools for arranging could not be loaded.', async () =>
      useCards.setState({ cards: await import('./Cards.tsx') }),
    );
  }, [isWanted, cards]);
  return cards;
}

/** The keys paste through the browser's own event, for which it asks no permission. */
function paste(event: ClipboardEvent): void {
  const { target, clipboardData } = event;
  const isForField = target instanceof Element && target.closest('input, textarea, [contenteditable], dialog');
  if (isForField || !clipboardData || !arrangingAction('paste').enabled!()) return;
  event.preventDefault();
  const text = clipboardData.getData('text/plain');
  const image = [...clipboardData.files].find(({ type }) => type.startsWith('image/'));
  withClipboard('Could not paste.', (board) => board.pasteTransferred(text, image));
}

export function BackdropLayer() {
  const { cards } = useCards();
  return cards && <cards.BackdropImage />;
}

export function ArrangingCards() {
  const cards = useLoadedCards();
  useEffect(() => {
    addEventListener('paste', paste);
    return () => removeEventListener('paste', paste);
  }, []);
  return cards && <cards.Cards />;
}
