import type { ReactNode } from 'react';
import './Section.css';

interface Props {
  readonly title: string;
  /** A control at the right of the heading. */
  readonly control?: ReactNode;
  readonly children?: ReactNode;
}

export function Section({ title, control, children }: Props) {
  return (
    <section className="section" aria-label={title}>
      <div className="section-heading">
        <h2>{title}</h2>
        {control}
      </div>
      {children}
    </section>
  );
}
