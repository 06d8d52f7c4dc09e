import { Check, Copy, Download, TriangleAlert } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { countText } from '../../kernel/base/wording.ts';
import { Dialog } from '../dialogs/Dialog.tsx';
import { saveToFile } from '../files/saving.ts';
import { copyText, handoutsOfStudy, type Handouts } from './handouts.ts';
import './Share.css';

/** Mail and chat programs are known to cut longer links. */
const SAFE_CHARACTERS = 4000;
const COPIED_MS = 2000;

interface HandoutProps {
  readonly label: string;
  readonly action: string;
  readonly text: string;
  readonly isMain?: boolean;
  readonly children: ReactNode;
}

function Handout({ label, action, text, isMain, children }: HandoutProps) {
  const field = useRef<HTMLTextAreaElement>(null);
  const [outcome, setOutcome] = useState<'copied' | 'refused'>();
  useEffect(() => {
    const timer = outcome === 'copied' ? setTimeout(setOutcome, COPIED_MS, undefined) : undefined;
    return () => clearTimeout(timer);
  }, [outcome]);
  const copy = async (): Promise<void> => {
    const isCopied = await copyText(text);
    setOutcome(isCopied ? 'copied' : 'refused');
    if (!isCopied) field.current?.select();
  };
  return (
    <section className="handout">
      <h3>{label}</h3>
      <textarea
        ref={field}
        aria-label={label}
        readOnly
        wrap="off"
        rows={text.includes('\n') ? 6 : 1}
        value={text}
        onFocus={({ target }) => target.select()}
      />
      <button
        type="button"
        className={isMain ? 'button primary' : 'button'}
        data-autofocus={isMain}
        onClick={() => void copy()}
      >
        {outcome === 'copied' ? <Check size={15} /> : <Copy size={15} />} {action}
      </button>
      <div className="muted">
        {children}
        <p aria-live="polite" className={outcome === 'refused' ? 'caution' : 'visually-hidden'}>
          {outcome === 'copied' && 'Copied.'}
          {outcome === 'refused' &&
            'The browser keeps this page from its clipboard. The text is selected: copy it yourself.'}
        </p>
      </div>
    </section>
  );
}

function Link({ link, notes }: { readonly link: string; readonly notes: Handouts['notes'] }) {
  const isLocal = /^(?:localhost|127\.0\.0\.1|\[::1\])$/.test(location.hostname);
  const cautions = link.length > SAFE_CHARACTERS ? ['Some mail and chat programs cut a link this long.'] : [];
  return (
    <Handout label="Link" action="Copy link" text={link} isMain>
      <p>
        It holds the study as it is now, its files and this view, in {countText(link.length)} characters. Nothing is
        uploaded.
        {isLocal && ' It points at this machine, so on another one, open it with: meshwright "LINK"'}
      </p>
      {[...notes, ...cautions].map((note) => (
        <p key={note} className="caution">
          {note}
        </p>
      ))}
    </Handout>
  );
}

export default function Share() {
  const [handouts, setHandouts] = useState<Handouts>();
  useEffect(() => void handoutsOfStudy().then(setHandouts), []);
  if (!handouts) return null;
  const { link, refusal, notes, command, code } = handouts;
  return (
    <Dialog title="Share" className="share">
      {link ? (
        <Link link={link} notes={notes} />
      ) : (
        <div className="share-refusal">
          <TriangleAlert size={16} />
          <p role="alert">{refusal}</p>
          <button type="button" className="button primary" data-autofocus onClick={() => void saveToFile()}>
            <Download size={15} /> Download the study
          </button>
        </div>
      )}
      <Handout label="Command" action="Copy as command" text={command}>
        <p>Runs {link ? 'the study' : 'that file'} in a terminal, and writes the mesh with its fields.</p>
      </Handout>
      <Handout label="Code" action="Copy as code" text={code}>
        <p>Does the same with the library. Save it as run.mjs, and give that to Node.</p>
      </Handout>
    </Dialog>
  );
}
