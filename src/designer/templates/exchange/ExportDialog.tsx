import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { Download, PackageOpen } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { ExportPreview } from '../../../admin/templates/exchange/schemas.js';
import { api, request } from '../../api/client.js';
import { useAction } from '../../api/queries.js';
import { useFlowList } from '../../flows/api.js';
import {
  Button,
  countOf,
  Dialog,
  download,
  EmptyState,
  Loaded,
  Notice,
  SearchBox,
  someOf,
} from '../../ui/index.js';
import { useTemplateList } from '../api.js';
import { ChoiceList, type Choice } from './ChoiceList.js';
import './exchange.css';

async function downloadArchive(names: string[]): Promise<void> {
  const response = await request('POST', '/export', { body: { names } });
  download(`${names.length === 1 ? names.join() : 'ivrd'}.bivr`, await response.blob());
}

function summaryOf({ flows, templates, icons }: ExportPreview): string {
  const parts = [countOf(flows.length, 'flow'), countOf(templates.length, 'template')];
  return `The archive holds ${parts.join(', ')} and ${countOf(icons.length, 'icon')}.`;
}

interface ExportDialogProps {
  /** The names that are ticked at first. */
  initial: string[];
  onClose: () => void;
}

export function ExportDialog({ initial, onClose }: ExportDialogProps): ReactElement {
  const flowList = useFlowList();
  const templateList = useTemplateList();
  const [ticked, setTicked] = useState(initial);
  const [search, setSearch] = useState('');

  const flows = (flowList.data ?? []).map(({ name, live, draft }): Choice => {
    if (!live) return { name, disabled: true, note: 'Not published' };
    return { name, note: draft ? 'Without its draft' : undefined };
  });
  const templates = templateList.data ?? [];
  const offered: Choice[] = [...flows, ...templates];
  const names = ticked.filter((name) => offered.some((one) => one.name === name && !one.disabled));

  const preview = useQuery({
    queryKey: ['/export/preview', names],
    queryFn: () => api.post<ExportPreview>('/export/preview', { names }),
    enabled: names.length > 0,
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const held = names.length > 0 ? preview.data : undefined;
  const exporting = useAction(() => downloadArchive(names).then(onClose));

  function lists(): ReactElement {
    if (offered.length === 0) {
      return (
        <EmptyState icon={PackageOpen} title="Nothing to export">
          Publish a flow or save a module template first.
        </EmptyState>
      );
    }
    const shared = { search, ticked: names, onChange: setTicked };
    const marked = templates.map(({ name }): Choice => {
      const comesAlong = held?.templates.includes(name) && !names.includes(name);
      return { name, note: comesAlong ? 'Comes with a flow' : undefined };
    });
    return (
      <div className="stack">
        <SearchBox label="Search" value={search} onChange={setSearch} />
        <div className="field-pair">
          <ChoiceList title="Flows" choices={flows} {...shared} />
          <ChoiceList title="Module templates" choices={marked} {...shared} />
        </div>
        {preview.error && <Notice tone="danger">{preview.error.message}</Notice>}
        {held && held.missingTemplates.length > 0 && (
          <Notice tone="warning">
            These templates are used, but ivrd does not have them: {someOf(held.missingTemplates)}.
          </Notice>
        )}
      </div>
    );
  }

  const footer = (
    <>
      <p className="template-status field-hint">
        {held ? summaryOf(held) : 'A flow takes its templates and their icons along.'}
      </p>
      <Button onClick={onClose}>Cancel</Button>
      <Button
        variant="primary"
        icon={Download}
        disabled={names.length === 0}
        busy={exporting.busy}
        onClick={() => exporting.run()}
      >
        Export
      </Button>
    </>
  );
  return (
    <Dialog title="Export" size="medium" footer={footer} onClose={onClose}>
      <Loaded query={flowList}>{() => <Loaded query={templateList}>{lists}</Loaded>}</Loaded>
    </Dialog>
  );
}
