import type { ReactElement } from 'react';
import type { EncodingQuestion } from '../../../admin/templates/exchange/schemas.js';
import { SelectField } from '../../ui/index.js';

const ENCODINGS = {
  shift_jis: 'Japanese (Shift-JIS)',
  'euc-jp': 'Japanese (EUC-JP)',
  'windows-1252': 'Western (Windows-1252)',
  'windows-1250': 'Central European (Windows-1250)',
  'windows-1251': 'Cyrillic (Windows-1251)',
  'windows-1253': 'Greek (Windows-1253)',
  'windows-1254': 'Turkish (Windows-1254)',
  'windows-1255': 'Hebrew (Windows-1255)',
  'windows-1256': 'Arabic (Windows-1256)',
  'windows-874': 'Thai (Windows-874)',
  gb18030: 'Simplified Chinese (GB 18030)',
  big5: 'Traditional Chinese (Big5)',
  'euc-kr': 'Korean (EUC-KR)',
};

const OPTIONS = [
  { value: '', label: 'Choose…' },
  ...Object.entries(ENCODINGS).map(([value, label]) => ({ value, label })),
];

interface EncodingFieldProps {
  question?: EncodingQuestion;
  value?: string;
  onChange: (encoding: string | undefined) => void;
}

export function EncodingField({
  question,
  value = '',
  onChange,
}: EncodingFieldProps): ReactElement {
  const likely = OPTIONS.find((option) => option.value === question?.likely);
  const hint = likely
    ? `Probably ${likely.label}, in which it reads “${question?.sample}”.`
    : 'It applies only to text that is not Unicode.';
  return (
    <SelectField
      label="Encoding"
      hint={hint}
      options={OPTIONS}
      value={value}
      onChange={(encoding) => onChange(encoding || undefined)}
    />
  );
}
