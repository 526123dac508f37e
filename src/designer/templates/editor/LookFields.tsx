import { useId, type ReactElement } from 'react';
import type { TemplateDefinition } from '../../../flows/definition.js';
import { Button } from '../../ui/index.js';
import { useIcons } from '../api.js';
import { COLORS } from '../draft.js';
import { IconTile } from '../icons/IconTile.js';

interface ColorFieldProps {
  color: string | undefined;
  onChange: (color: string) => void;
}

export function ColorField({ color = COLORS.Slate, onChange }: ColorFieldProps): ReactElement {
  const group = useId();
  return (
    <div className="field">
      <label id={group}>Colour</label>
      <div className="swatches" role="radiogroup" aria-labelledby={group}>
        {Object.entries(COLORS).map(([name, value]) => (
          <input
            key={name}
            type="radio"
            name={group}
            title={name}
            style={{ background: value }}
            checked={color.toLowerCase() === value}
            onChange={() => onChange(value)}
          />
        ))}
        <input
          type="color"
          title="Another colour"
          value={/^#[\da-f]{6}$/i.test(color) ? color : COLORS.Slate}
          onChange={({ target }) => onChange(target.value)}
        />
      </div>
    </div>
  );
}

interface IconFieldProps {
  definition: TemplateDefinition;
  onChange: (icon: string | undefined) => void;
  onManage: () => void;
}

export function IconField({ definition, onChange, onManage }: IconFieldProps): ReactElement {
  const group = useId();
  const { data: icons = [] } = useIcons();
  const { color, icon: chosen = '' } = definition;
  // The chosen one stays in the list even if it has been deleted.
  const names = new Set(['', ...icons.map(({ name }) => name), chosen]);
  const defaults = icons.filter(({ origin }) => origin === 'default').map(({ name }) => name);

  return (
    <div className="field">
      <div className="row icon-field-heading">
        <span id={group} className="grow">
          Icon
        </span>
        <Button size="small" variant="ghost" onClick={onManage}>
          Icon Manager
        </Button>
      </div>
      <div className="icon-choices" role="radiogroup" aria-labelledby={group}>
        {[...names].map((name) => (
          <label key={name} title={name || 'Plain'}>
            <input
              type="radio"
              name={group}
              aria-label={name || 'Plain'}
              checked={name === chosen}
              onChange={() => onChange(name || undefined)}
            />
            <IconTile icon={name} color={color} isDefault={defaults.includes(name)} />
          </label>
        ))}
      </div>
    </div>
  );
}
