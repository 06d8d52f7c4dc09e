import { useId, type ReactNode } from 'react';
import type { FaultReport } from '../../kernel/base/fault.ts';
import { FaultText } from './FaultText.tsx';
import './form.css';

/** What ties a control to its label and its fault. */
export interface Wiring {
  readonly id: string;
  readonly 'aria-invalid'?: boolean;
  readonly 'aria-describedby'?: string;
}

interface Props {
  readonly label: string;
  readonly help?: string;
  readonly fault?: FaultReport;
  /** Puts the control under its label, at full width. */
  readonly stacked?: boolean;
  readonly children: (wiring: Wiring) => ReactNode;
}

/** A label, its control, and under them the control's fault. */
export function Field({ label, help, fault, stacked, children }: Props) {
  const id = useId();
  return (
    <div className={stacked ? 'field stacked' : 'field'}>
      <label htmlFor={id} title={help}>
        {label}
      </label>
      {children({ id, ...(fault && { 'aria-invalid': true, 'aria-describedby': `${id}fault` }) })}
      {fault && <FaultText id={`${id}fault`} fault={fault} />}
    </div>
  );
}
