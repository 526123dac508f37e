import { Pencil, Plus, SlidersHorizontal, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { NavLink, useMatch } from 'react-router';
import type { PropertyView } from '../../admin/properties/routes.js';
import type { Paged } from '../../admin/rows/paging.js';
import { api } from '../api/client.js';
import { refresh, useAction } from '../api/queries.js';
import { useKeptDialog } from '../hooks/kept-form.js';
import { usePagedList } from '../hooks/paged-list.js';
import { useCanEdit } from '../shell/login-state.js';
import {
  Badge,
  Button,
  confirm,
  EmptyState,
  IconButton,
  Page,
  SearchedList,
  Table,
  type Column,
} from '../ui/index.js';
import { PropertyDialog, routeOf, type EditedProperty } from './PropertyDialog.js';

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
    <SearchedList list={list} searchLabel="Search names" empty={<NoProperties ofUser={ofUser} />}>
      {({ items }, empty) => (
        <Table
          label="Properties"
          columns={columns}
          rows={items}
          rowKey={routeOf}
          onRowClick={canEdit ? onEdit : undefined}
          empty={empty}
        />
      )}
    </SearchedList>
  );
}

export function PropertiesPage(): ReactElement {
  const ofUser = useMatch('/properties/users') !== null;
  const [dialog, edit] = useKeptDialog<EditedProperty>('property');
  const add = useCanEdit() && (
    <Button variant="primary" icon={Plus} onClick={() => edit({ ofUser })}>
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
        onEdit={(property) => edit({ ofUser, property })}
      />
      {dialog && <PropertyDialog dialog={dialog} />}
    </Page>
  );
}
