import { ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';

interface Props {
  readonly heading: string;
  /** How many of its options the study gives. */
  readonly given: number;
  /** A fault inside holds it open. */
  readonly faulty: boolean;
  readonly startsOpen: boolean;
  readonly children: ReactNode;
}

/** Options that belong together, under a heading that opens them. */
export function Fold({ heading, given, faulty, startsOpen, children }: Props) {
  const [wanted, setWanted] = useState(startsOpen);
  const isOpen = wanted || faulty;
  return (
    <div className="fold form" role="group" aria-label={heading} onFocus={() => faulty && setWanted(true)}>
      <button type="button" aria-expanded={isOpen} onClick={() => setWanted(!isOpen)}>
        <ChevronRight size={13} /> {heading} {given > 0 && <span className="muted">{given} set</span>}
      </button>
      {isOpen && children}
    </div>
  );
}
