import { useState, type ReactElement } from 'react';
import type { PropertyView } from '../../admin/properties/routes.js';
import { isSecretName, MASK } from '../../admin/properties/secrets.js';
import { api, path } from '../api/client.js';
import { saveOrAsk } from '../api/overwrite.js';
import { refresh } from '../api/queries.js';
import { FormDialog, TextArea, TextField } from '../ui/index.js';

export function routeOf({ number, name }: Pick<PropertyView, 'number' | 'name'>): string {
  return number === undefined
    ? path`/properties/${name}`
    : path`/user-properties/${number}/${name}`;
}

interface PropertyDialogProps {
  /** Left out for a new one. */
  property?: PropertyView;
  ofUser: boolean;
  onClose: () => void;
}

const KNOWN = ['transfer.allow', 'db1.url', 'db1.user', 'db1.password'];
const KNOWN_OF_USER = ['email', 'pin', 'timezone'];

export function PropertyDialog({ property, ofUser, onClose }: PropertyDialogProps): ReactElement {
  const [number, setNumber] = useState(property?.number ?? '');
  const [name, setName] = useState(property?.name ?? '');
  const [value, setValue] = useState(property && !property.secret ? property.value : '');

  async function save(): Promise<void> {
    const route = routeOf({ number: ofUser ? number.trim() : undefined, name: name.trim() });
    const sent = property?.secret && value === '' ? property.value : value;
    await saveOrAsk(property?.version ?? null, (version) =>
      api.put(route, { value: sent, version }),
    );
    await refresh(ofUser ? '/user-properties' : '/properties');
  }

  const fixed = { required: true, readOnly: property !== undefined };
  const title = `${property ? 'Edit' : 'New'} ${ofUser ? 'user property' : 'property'}`;
  return (
    <FormDialog title={title} onSubmit={save} onClose={onClose}>
      {ofUser && (
        <TextField label="Extension or mailbox" value={number} onChange={setNumber} {...fixed} />
      )}
      <TextField
        label="Name"
        suggestions={ofUser ? KNOWN_OF_USER : KNOWN}
        mono
        value={name}
        onChange={setName}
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
          value={value}
          onChange={setValue}
        />
      ) : (
        <TextArea
          label="Value"
          hint={
            value.includes(MASK) &&
            `To change this value, type the secret again in place of ${MASK}.`
          }
          mono
          value={value}
          onChange={setValue}
        />
      )}
    </FormDialog>
  );
}
