import type { Selection } from '../canvas/useGestures.js';
import { copyModules, pasteModules, topLeftOf } from '../model/clipboard.js';
import { addModule, connect, moveModules, removeModules, type Outlet } from '../model/edits.js';
import {
  EMPTY_FLOW,
  moduleOf,
  withModule,
  type Flow,
  type Module,
  type Point,
} from '../model/flow.js';
import { bottomPorts, GRID, snap } from '../model/geometry.js';
import { arrange, freePlace, placeUnplaced } from '../model/layout.js';
import { outletOf } from '../model/marks.js';
import { portsOf } from '../model/ports.js';
import { renameModules } from '../model/rename.js';
import { edited, redone, undone } from '../model/tabs.js';
import type { TypeInfo, Types } from '../model/types.js';
import type { Workspace } from '../workspace/workspace.js';

/** What can be done to the flow in one tab. Each method is one step of undo. */
export class FlowEditor {
  constructor(
    private readonly workspace: Workspace,
    readonly name: string,
    readonly types: Types,
  ) {}

  get flow(): Flow {
    return this.workspace.tab(this.name)?.flow ?? EMPTY_FLOW;
  }

  get canPaste(): boolean {
    return this.workspace.clipboard !== undefined;
  }

  replace(flow: Flow): void {
    const placed = placeUnplaced(flow, this.types);
    this.workspace.change(this.name, (tab) => edited(tab, placed));
  }

  undo(): void {
    this.workspace.change(this.name, undone);
  }

  redo(): void {
    this.workspace.change(this.name, redone);
  }

  add(name: string, type: TypeInfo, at: Point): void {
    this.replace(addModule(this.flow, name, type, { x: snap(at.x), y: snap(at.y) }));
  }

  /** Adds a module below another, and connects that one's first free output to it. */
  addAfter(previous: string, name: string, type: TypeInfo): void {
    const module = moduleOf(this.flow, previous);
    if (!module) return;
    const at = freePlace(this.flow, this.types, module.position ?? { x: 0, y: 0 });
    const flow = addModule(this.flow, name, type, at);
    const free = bottomPorts(portsOf(module, this.types.find(module.type))).find(({ to }) => !to);
    this.replace(
      free ? connect(flow, this.types, { module: previous, port: free.id }, name) : flow,
    );
  }

  /** What a module's form does. */
  update(name: string, module: Module, newName: string): void {
    const flow = withModule(this.flow, name, module);
    const names = new Map([[name, newName]]);
    this.replace(newName === name ? flow : renameModules(flow, this.types, names));
  }

  setStart(start: string): void {
    if (start !== this.flow.start) this.replace({ ...this.flow, start });
  }

  connect(from: Outlet, to: string | undefined): void {
    this.replace(connect(this.flow, this.types, from, to));
  }

  move(places: Map<string, Point>): void {
    this.replace(moveModules(this.flow, places));
  }

  nudge(names: string[], by: Point): void {
    const places = names.map((name) => {
      const { x = 0, y = 0 } = moduleOf(this.flow, name)?.position ?? {};
      return [name, { x: x + by.x, y: y + by.y }] as const;
    });
    this.move(new Map(places));
  }

  arrange(): void {
    this.replace(arrange(this.flow, this.types));
  }

  remove({ modules, connections }: Selection): void {
    let { flow } = this;
    for (const id of connections) flow = connect(flow, this.types, outletOf(id), undefined);
    this.replace(modules.length > 0 ? removeModules(flow, modules) : flow);
  }

  copy(names: string[]): void {
    if (names.length > 0) this.workspace.clipboard = copyModules(this.flow, names);
  }

  /** Gives the names of the new modules. */
  paste(at?: Point): string[] {
    const { clipboard } = this.workspace;
    return clipboard ? this.insert(clipboard, at) : [];
  }

  duplicate(names: string[]): string[] {
    return names.length > 0 ? this.insert(copyModules(this.flow, names)) : [];
  }

  private insert(copied: Flow, at = topLeftOf(copied)): string[] {
    const others = Object.values(this.flow.modules);
    const place = { x: snap(at.x), y: snap(at.y) };
    // Never exactly on top of another, where it would seem that nothing had happened.
    const isAtPlace = ({ position = { x: NaN, y: NaN } }: Module): boolean =>
      Math.abs(position.x - place.x) < GRID && Math.abs(position.y - place.y) < GRID;
    while (others.some(isAtPlace)) {
      place.x += 4 * GRID;
      place.y += 4 * GRID;
    }
    const { flow, names } = pasteModules(this.flow, this.types, copied, place);
    this.replace(flow);
    return names;
  }
}
