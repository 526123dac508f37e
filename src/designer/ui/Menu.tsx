import * as Context from '@radix-ui/react-context-menu';
import * as Dropdown from '@radix-ui/react-dropdown-menu';
import type { LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';

export type MenuItem =
  | 'separator'
  | {
      label: string;
      onSelect: () => void;
      icon?: LucideIcon;
      shortcut?: string;
      disabled?: boolean;
      danger?: boolean;
    };

function renderItems(items: MenuItem[], kind: typeof Context | typeof Dropdown): ReactElement[] {
  return items.map((item, index) => {
    if (item === 'separator') return <kind.Separator key={index} className="menu-separator" />;
    const { label, onSelect, icon: Icon, shortcut, disabled, danger } = item;
    const className = danger ? 'menu-item menu-danger' : 'menu-item';
    return (
      <kind.Item key={index} className={className} disabled={disabled} onSelect={() => onSelect()}>
        {Icon && <Icon />}
        <span>{label}</span>
        {shortcut && <kbd aria-hidden>{shortcut}</kbd>}
      </kind.Item>
    );
  });
}

interface MenuProps {
  items: MenuItem[];
  /** The button that opens the menu, or the area that has it as its context menu. */
  children: ReactElement;
}

// Neither uses a portal, which would lie under a dialog or a full-screen element.

export function Menu(props: MenuProps & { align?: 'start' | 'end' }): ReactElement {
  return (
    <Dropdown.Root modal={false}>
      <Dropdown.Trigger asChild>{props.children}</Dropdown.Trigger>
      <Dropdown.Content className="menu" align={props.align ?? 'start'} sideOffset={4}>
        {renderItems(props.items, Dropdown)}
      </Dropdown.Content>
    </Dropdown.Root>
  );
}

export function ContextMenu({ items, children }: MenuProps): ReactElement {
  return (
    <Context.Root modal={false}>
      <Context.Trigger asChild>{children}</Context.Trigger>
      <Context.Content className="menu">{renderItems(items, Context)}</Context.Content>
    </Context.Root>
  );
}
