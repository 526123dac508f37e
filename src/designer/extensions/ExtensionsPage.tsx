import './extensions.css';
import type { ReactElement } from 'react';
import { Route, Routes, useParams } from 'react-router';
import type { ExtensionView } from '../../admin/extensions/schemas.js';
import { path } from '../api/client.js';
import { useApi } from '../api/queries.js';
import { Loaded } from '../ui/index.js';
import { ExtensionEditor } from './ExtensionEditor.js';
import { ExtensionList } from './ExtensionList.js';

function ExistingExtension(): ReactElement {
  const { number = '' } = useParams();
  const query = useApi<ExtensionView>(path`/extensions/${number}`);
  return <Loaded query={query}>{(saved) => <ExtensionEditor key={number} saved={saved} />}</Loaded>;
}

export function ExtensionsPage(): ReactElement {
  return (
    <Routes>
      <Route index element={<ExtensionList />} />
      {/* No extension can have a ~ in its number. */}
      <Route path="~new" element={<ExtensionEditor />} />
      <Route path=":number" element={<ExistingExtension />} />
    </Routes>
  );
}
