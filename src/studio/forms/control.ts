import type { StudyPath } from '../../kernel/base/fault.ts';
import type { Wiring } from './Field.tsx';
import type { Option } from './option.ts';

/** What the control of any option is given. */
export interface ControlProps {
  readonly option: Option;
  readonly path: StudyPath;
  /** The written value, or else the default. */
  readonly value: unknown;
  readonly required?: boolean;
  readonly wiring: Partial<Wiring> & { readonly 'aria-label'?: string };
  /** `undefined` clears the option. */
  readonly onChange: (value: unknown) => void;
}
