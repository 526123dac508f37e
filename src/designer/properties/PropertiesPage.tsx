import { Pencil, Plus, SlidersHorizontal, Trash2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { NavLink, useMatch } from 'react-router';
import type { PropertyView } from '../../admin/properties/routes.js';
import type { Paged } from '../../admin/rows/paging.js';
import { api } from '../api/client.js';
import { refresh, useAction } from '../api/queries.js';
import { usePagedList } from '../hooks/paged-list.js';
import { useCanEdit } from '../shell/login-state.js';
import {
  Badge,
  Button,
  confirm,
  EmptyState,
  IconButton,
  Loaded,
  NoMatches,
  Page,
  Pager,
  SearchBox,
  Table,
  type Column,
} from '../ui/index.js';
import { PropertyDialog, routeOf } from './PropertyDialog.js';

const NUMBER: Column<PropertyView> = {
  header: 'Extension or mailbox',
  width: 170,
  cell: ({ number }) => number,
};

function valueOf({ secret, value }: PropertyView): ReactElement {
  return secret && value ? <Badge>Secret</Badge> : <code title={value}>{value}</code>;
}

function NoProperties({ ofUser }: { ofUser: boolean }): ReactElement {
  return ofUser ? (
    <EmptyState icon={SlidersHorizontal} title="No user properties yet">
      A script reads the called extension's with <code>ivr.getUserProperty</code>. A mailbox's{' '}
      <code>email</code> and <code>pin</code> go here too.
    </EmptyState>
  ) : (
    <EmptyState icon={SlidersHorizontal} title="No properties yet">
      A script reads them with <code>ivr.getProperty</code>. Databases are set up here too, with{' '}
      <code>db1.url</code>, <code>db1.user</code> and <code>db1.password</code>.
    </EmptyState>
  );
}

function PropertyList({
  ofUser,
  onEdit,
}: {
  ofUser: boolean;
  onEdit: (row: PropertyView) => void;
}): ReactElement {
  const canEdit = useCanEdit();
  const route = ofUser ? '/user-properties' : '/properties';
  const list = usePagedList<Paged<PropertyView>>(route);

  const deletion = useAction(async (property: PropertyView) => {
    const title = `Delete ${property.name}?`;
    const message = 'New calls will no longer find it.';
    if (!(await confirm({ title, message, action: 'Delete', danger: true }))) return;
    await api
      .delete(routeOf(property), { version: property.version })
      .finally(() => refresh(route));
  });

  const columns: Column<PropertyView>[] = [
    ...(ofUser ? [NUMBER] : []),
    { header: 'Name', width: '28%', cell: ({ name }) => <strong>{name}</strong> },
    { header: 'Value', cell: valueOf },
    {
      header: '',
      width: 90,
      align: 'right',
      cell: (row) =>
        canEdit && (
          <>
            <IconButton icon={Pencil} label={`Edit ${row.name}`} onClick={() => onEdit(row)} />
            <IconButton
              icon={Trash2}
              label={`Delete ${row.name}`}
              onClick={() => deletion.run(row)}
            />
          </>
        ),
    },
  ];
  return (
    <>
      <div className="toolbar">
        <SearchBox label="Search names" value={list.search} onChange={list.setSearch} />
        <Pager {...list.pager} />
      </div>
      <Loaded query={list.query}>
        {({ items }) => (
          <Table
            label="Properties"
            columns={columns}
            rows={items}
            rowKey={routeOf}
            onRowClick={canEdit ? onEdit : undefined}
            empty={list.search ? <NoMatches /> : <NoProperties ofUser={ofUser} />}
          />
        )}
      </Loaded>
    </>
  );
}

export function PropertiesPage(): ReactElement {
  const ofUser = useMatch('/properties/users') !== null;
  const [editing, setEditing] = useState<{ property?: PropertyView }>();
  const add = useCanEdit() && (
    <Button variant="primary" icon={Plus} onClick={() => setEditing({})}>
      New property
    </Button>
  );
  return (
    <Page
      title="Properties"
      description="Settings for scripts and modules. Passwords can be replaced, but not read."
      actions={add}
    >
      <nav className="tabs" aria-label="Kinds of property">
        <NavLink to="/properties" end>
          General
        </NavLink>
        <NavLink to="/properties/users">User properties</NavLink>
      </nav>
      <PropertyList
        key={String(ofUser)}
        ofUser={ofUser}
        onEdit={(property) => setEditing({ property })}
      />
      {editing && (
        <PropertyDialog {...editing} ofUser={ofUser} onClose={() => setEditing(undefined)} />
      )}
    </Page>
  );
}
