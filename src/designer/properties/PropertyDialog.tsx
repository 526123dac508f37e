import type { ReactElement } from 'react';
import type { PropertyView } from '../../admin/properties/routes.js';
import { isSecretName, MASK, masked } from '../../admin/properties/secrets.js';
import { api, path } from '../api/client.js';
import { saveOrAsk } from '../api/overwrite.js';
import { refresh } from '../api/queries.js';
import { useKeptForm, type OpenDialog } from '../hooks/kept-form.js';
import { FormDialog, TextArea, TextField } from '../ui/index.js';

export function routeOf({ number, name }: Pick<PropertyView, 'number' | 'name'>): string {
  return number === undefined
    ? path`/properties/${name}`
    : path`/user-properties/${number}/${name}`;
}

export interface EditedProperty {
  /** Left out for a new one. */
  property?: PropertyView;
  ofUser: boolean;
}

const KNOWN = ['transfer.allow', 'db1.url', 'db1.user', 'db1.password'];
const KNOWN_OF_USER = ['email', 'pin', 'timezone'];

function mayHoldSecret(name: string, value: string): boolean {
  // The password in a URL may be half typed, and the name not yet.
  const finished = `${value}@`;
  return name.trim() === '' || masked(name, finished) !== finished;
}

export function PropertyDialog({ dialog }: { dialog: OpenDialog<EditedProperty> }): ReactElement {
  const { property, ofUser } = dialog.subject;
  const initial = {
    number: property?.number ?? '',
    name: property?.name ?? '',
    value: property && !property.secret ? property.value : '',
  };
  const { values, bind } = useKeptForm(dialog, initial, (typed) =>
    mayHoldSecret(typed.name, typed.value) ? ['value'] : [],
  );
  const { number, name, value } = values;

  async function save(): Promise<void> {
    const route = routeOf({ number: ofUser ? number.trim() : undefined, name: name.trim() });
    const sent = property?.secret && value === '' ? property.value : value;
    const isSaved = await saveOrAsk(property?.version ?? null, async (version) => {
      await api.put(route, { value: sent, version });
      return true;
    });
    await refresh(ofUser ? '/user-properties' : '/properties');
    // The dialog stays open, with what was typed.
    if (!isSaved) throw new Error('Not saved: somebody else has changed this property.');
  }

  const fixed = { required: true, readOnly: property !== undefined };
  const title = `${property ? 'Edit' : 'New'} ${ofUser ? 'user property' : 'property'}`;
  return (
    <FormDialog title={title} onSubmit={save} onClose={dialog.close}>
      {ofUser && <TextField label="Extension or mailbox" {...bind('number')} {...fixed} />}
      <TextField
        label="Name"
        suggestions={ofUser ? KNOWN_OF_USER : KNOWN}
        mono
        {...bind('name')}
        {...fixed}
      />
      {isSecretName(name) ? (
        <TextField
          label="Value"
          type="password"
          autoComplete="new-password"
          hint={
            property
              ? 'Leave it empty to keep the present secret.'
              : 'A secret is never shown again.'
          }
          {...bind('value')}
        />
      ) : (
        <TextArea
          label="Value"
          hint={
            value.includes(MASK) &&
            `To change this value, type the secret again in place of ${MASK}.`
          }
          mono
          {...bind('value')}
        />
      )}
    </FormDialog>
  );
}
