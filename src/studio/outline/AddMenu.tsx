import { Plus } from 'lucide-react';
import { IconButton } from '../controls/IconButton.tsx';
import { Menu, type MenuItem } from '../controls/Menu.tsx';

export function AddButton({ label, onClick }: { readonly label: string; readonly onClick: () => void }) {
  return <IconButton small icon={Plus} label={label} onClick={onClick} />;
}

export function AddMenu({ label, items }: { readonly label: string; readonly items: readonly MenuItem[] }) {
  return (
    <Menu label={label} className="icon-button small" items={items}>
      <Plus size={14} />
    </Menu>
  );
}
