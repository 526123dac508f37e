import { joinParts, type TextPart } from '../services/text-part.js';
import type { Catalogue, Flow } from './catalogue.js';
import type { Override } from './overrides.js';
import { splitKey, substitute, type Names } from './substitution.js';

/** One run of one flow: its modules' results and properties. Each entry to a flow starts afresh. */
export class Frame implements Names {
  readonly results = new Map<string, string>();
  /** How often each Retry Counter has been passed. */
  readonly counts = new Map<string, number>();
  /** By module, with `''` for the flow-wide ones. */
  private readonly overrides = new Map<string, Map<string, TextPart[]>>();
  /** What modules give besides their result, such as a query's columns; keys in lower case. */
  private readonly outputs = new Map<string, Map<string, string>>();

  constructor(
    readonly flow: Flow,
    overrides: Override[],
    private readonly catalogue: Catalogue,
  ) {
    for (const { path, value } of overrides) {
      const target = splitKey(path, (name) => this.hasModule(name));
      this.setProperty(target?.module ?? '', target?.key ?? path, value);
    }
  }

  hasModule(module: string): boolean {
    return this.flow.modules.has(module.normalize());
  }

  result(module: string): string {
    return this.results.get(module.normalize()) ?? '';
  }

  value(module: string, key: string): string {
    return this.findValue(module, key) ?? '';
  }

  /** An output, or else a property as it was written. */
  findValue(name: string, key: string): string | undefined {
    const module = name.normalize();
    const output = this.outputs.get(module)?.get(key.toLowerCase());
    if (output !== undefined) return output;
    const property = this.property(module, key);
    return property && joinParts(property);
  }

  /** Before substitution: an override, the flow's own value, or the type's default. */
  property(module: string, key: string): TextPart[] | undefined {
    const override = this.overrides.get(module)?.get(key);
    if (override) return override;
    const { type, properties = {} } = this.flow.modules.get(module) ?? {};
    if (Object.hasOwn(properties, key)) return [properties[key] ?? ''];
    const declared = type ? this.catalogue.findType(type)?.properties : undefined;
    const property = declared?.find(({ name }) => name === key);
    return property && [property.default ?? ''];
  }

  setProperty(name: string, key: string, value: TextPart[]): void {
    const module = name.normalize();
    const properties = this.overrides.get(module) ?? new Map<string, TextPart[]>();
    this.overrides.set(module, properties.set(key, value));
    this.outputs.get(module)?.delete(key.toLowerCase());
  }

  /** Replaces all that the module gave before. */
  setOutputs(module: string, outputs: [key: string, value: string][]): void {
    this.outputs.set(module, new Map(outputs.map(([key, value]) => [key.toLowerCase(), value])));
  }

  substituted(text: string): string {
    return joinParts(substitute([text], this));
  }
}
