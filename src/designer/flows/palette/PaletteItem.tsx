import { CircleAlert, Plus } from 'lucide-react';
import type { DragEvent, ReactElement } from 'react';
import { IconButton } from '../../ui/index.js';
import type { TypeInfo } from '../model/types.js';
import { TypeIcon } from '../TypeIcon.js';

/** The kind of data in a drag from the palette: a type's name. */
export const DRAGGED_TYPE = 'application/x-ivrd-module-type';

interface PaletteItemProps {
  type: TypeInfo;
  /** Left out while there is no flow to add to. */
  onAdd?: (type: TypeInfo) => void;
  onOpen: (type: TypeInfo) => void;
  onContextMenu: () => void;
}

export function PaletteItem({
  type,
  onAdd,
  onOpen,
  onContextMenu,
}: PaletteItemProps): ReactElement {
  const add = type.broken ? undefined : onAdd;

  function startDrag({ dataTransfer }: DragEvent): void {
    dataTransfer.setData(DRAGGED_TYPE, type.name);
    dataTransfer.effectAllowed = 'copy';
  }

  return (
    <li className="palette-item" onContextMenu={onContextMenu}>
      <div
        role="button"
        tabIndex={0}
        title={type.broken ? `It is broken: ${type.broken}` : type.help.replaceAll('`', '')}
        draggable={add !== undefined}
        onDragStart={startDrag}
        onDoubleClick={() => onOpen(type)}
        onKeyDown={(event) => {
          if (event.key !== 'Enter' && event.key !== ' ') return;
          event.preventDefault();
          (add ?? onOpen)(type);
        }}
      >
        <TypeIcon type={type} />
        <span>{type.label}</span>
        {type.broken && <CircleAlert className="is-error" />}
      </div>
      {add && (
        <IconButton
          icon={Plus}
          size="small"
          label={`Add ${type.label}`}
          tabIndex={-1}
          onClick={() => add(type)}
        />
      )}
    </li>
  );
}
