import { FileAudio } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { messageOf } from '../../common/errors.js';
import { api, ApiError, path } from '../api/client.js';
import { refresh } from '../api/queries.js';
import { confirm, countOf, formatBytes, FormDialog, TextField, toast } from '../ui/index.js';

export const SOUND_TYPES = '.wav,.mp3,.ul,.ulaw,.al';

interface UploadDialogProps {
  files: File[];
  /** A language, which the user may change, or an extension. */
  into: { language: string; languages: string[] } | { extension: string };
  onClose: () => void;
}

function splitName({ name }: File): [stem: string, ending: string] {
  const ending = /\.[^.]*$/.exec(name)?.[0] ?? '';
  return [name.slice(0, name.length - ending.length), ending];
}

/** False if the user kept the file that was there. */
async function upload(destination: string, file: File, description: string): Promise<boolean> {
  const route = path`/prompts/${destination}`;
  try {
    await api.put(route, file, { description });
  } catch (error) {
    if (!(error instanceof ApiError) || error.body.code !== 'exists') throw error;
    const message = `${error.message} New calls will hear the new sound.`;
    if (!(await confirm({ title: 'Replace the prompt?', message, action: 'Replace' }))) {
      return false;
    }
    await api.put(route, file, { description, replace: true });
  }
  return true;
}

export function UploadDialog({ files, into, onClose }: UploadDialogProps): ReactElement {
  const only = files.length === 1 ? files[0] : undefined;
  const [waiting, setWaiting] = useState(files);
  const [language, setLanguage] = useState('language' in into ? into.language : '');
  const [name, setName] = useState(only ? splitName(only)[0] : '');
  const [description, setDescription] = useState('');

  /** A bad file holds up no other, and only those that failed stay in the dialog. */
  async function uploadAll(): Promise<void> {
    const folder =
      'extension' in into ? `extensions/${into.extension}` : language.trim().toLowerCase();
    const failures = new Map<File, string>();
    let uploaded = 0;
    for (const file of waiting) {
      const fileName = only ? name.trim() + splitName(file)[1] : file.name;
      try {
        if (await upload(`${folder}/${fileName}`, file, description)) uploaded++;
      } catch (error) {
        failures.set(file, messageOf(error));
      }
    }
    await refresh('/prompts');
    if (uploaded > 0) toast(`Uploaded ${countOf(uploaded, 'sound')}.`);
    setWaiting([...failures.keys()]);
    if (failures.size > 0) throw new Error([...failures.values()].join(' '));
  }

  return (
    <FormDialog title="Upload sounds" submitLabel="Upload" onSubmit={uploadAll} onClose={onClose}>
      <div>
        {waiting.map((file) => (
          <p key={file.name} className="row muted">
            <FileAudio />
            <span className="grow">{file.name}</span>
            {formatBytes(file.size)}
          </p>
        ))}
      </div>
      {only && (
        <TextField
          label="Name"
          hint={`A playlist plays it as {${name}}.`}
          value={name}
          onChange={setName}
          required
        />
      )}
      {'language' in into && (
        <TextField
          label="Language"
          hint="A code such as en or ja, or common for all languages."
          suggestions={[...new Set([...into.languages, 'en', 'ja', 'common'])]}
          pattern="[\w\-]{1,35}"
          value={language}
          onChange={setLanguage}
          required
        />
      )}
      <TextField label="Description" value={description} onChange={setDescription} />
    </FormDialog>
  );
}
