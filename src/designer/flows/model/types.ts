import type { TypeInfo } from '../../../admin/flows/schemas.js';
import { foldName } from '../../../common/tenant.js';
import { localName } from '../../../flows/names.js';

export type { TypeInfo };

/** Finds a module's type under any spelling that the runner accepts. */
export class Types {
  private readonly builtIn = new Map<string, TypeInfo>();
  private readonly templates = new Map<string, TypeInfo>();

  constructor(readonly all: TypeInfo[]) {
    for (const type of all) {
      for (const name of [type.name, ...(type.aliases ?? [])]) {
        (type.builtIn ? this.builtIn : this.templates).set(foldName(name), type);
      }
    }
  }

  /** Nothing for a template that is missing or broken. */
  find(name: string): TypeInfo | undefined {
    const type =
      this.builtIn.get(foldName(name.replace(/^\s*@[^$]*\$/, ''))) ??
      this.templates.get(foldName(name)) ??
      this.templates.get(foldName(localName(name)));
    return type?.broken ? undefined : type;
  }
}
