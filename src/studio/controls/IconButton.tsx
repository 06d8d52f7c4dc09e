import type { LucideIcon } from 'lucide-react';
import type { MouseEvent } from 'react';

interface Props {
  readonly icon: LucideIcon;
  readonly label: string;
  /** The tooltip, where it says more than the label. */
  readonly title?: string;
  readonly small?: boolean;
  readonly disabled?: boolean;
  readonly 'aria-expanded'?: boolean;
  readonly 'aria-pressed'?: boolean;
  readonly 'aria-haspopup'?: 'menu';
  readonly onClick: (event: MouseEvent<HTMLButtonElement>) => void;
}

export function IconButton({ icon: Icon, label, title = label, small, ...rest }: Props) {
  return (
    <button type="button" className={`icon-button${small ? ' small' : ''}`} aria-label={label} title={title} {...rest}>
      <Icon size={small ? 14 : 17} />
    </button>
  );
}
