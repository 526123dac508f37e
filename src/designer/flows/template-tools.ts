import type { ReactNode } from 'react';

export interface Command {
  label: string;
  onSelect: () => void;
  disabled?: boolean;
  danger?: boolean;
}

/** What was right-clicked in the palette. With no folder, it was the empty space below them. */
export interface PaletteTarget {
  folder?: string;
  /** A type's full name, such as `Shop$Order`. */
  template?: string;
  /** Whether the template, or else the folder, is one of ivrd's own. */
  builtIn: boolean;
}

/** What the designer does for the template tools. */
export interface TemplateHost {
  /** Reads the palette, the list of flows and the open flows that have no edits again. */
  refresh: () => void;
  /** The flow in the current tab. */
  flowName?: string;
}

/** What the template tools add to the designer. */
export interface TemplateTools {
  /** Save Module Template, Export and Import. */
  menuItems: Command[];
  paletteItems: (target: PaletteTarget) => Command[];
  /** A double-click on one of the site's templates, by its full name. */
  openTemplate: (name: string) => void;
  /** Folders that the palette shows even while they hold no template. */
  folders?: string[];
  /** The templates' part of Save All. */
  saveAll: () => Promise<void>;
  dialogs: ReactNode;
}
