import { Fragment, useSyncExternalStore, type ReactElement } from 'react';
import { NavLink, useMatch } from 'react-router';
import { AccountMenu } from './AccountMenu.js';
import { Brand } from './Brand.js';
import { useCanEdit } from './login-state.js';
import { SECTIONS, type PageEntry } from './pages.js';
import { TenantSwitcher } from './TenantSwitcher.js';

function onResize(listener: () => void): () => void {
  addEventListener('resize', listener);
  return () => removeEventListener('resize', listener);
}

export function Sidebar(): ReactElement {
  const canEdit = useCanEdit();
  const isOpen = (page: PageEntry): boolean => canEdit || !page.forAdministrators;
  // The canvas has panels of its own on both sides.
  const roomNeeded = useMatch('/flows/*') ? 1700 : 1100;
  const isNarrow = useSyncExternalStore(onResize, () => innerWidth < roomNeeded);
  return (
    <aside className={isNarrow ? 'sidebar sidebar-narrow' : 'sidebar'}>
      <Brand />
      <TenantSwitcher />
      <nav aria-label="Main">
        {Object.entries(SECTIONS).map(([heading, pages]) => (
          <Fragment key={heading}>
            <div className="sidebar-heading">{heading}</div>
            {pages.filter(isOpen).map(({ path, title, icon: Icon }) => (
              <NavLink
                key={path}
                to={path}
                className="sidebar-item"
                title={isNarrow ? title : undefined}
              >
                <Icon />
                <span>{title}</span>
              </NavLink>
            ))}
          </Fragment>
        ))}
      </nav>
      <AccountMenu />
    </aside>
  );
}
