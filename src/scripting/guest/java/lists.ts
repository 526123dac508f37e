import type { Core, Steps } from '../types.js';
import type { Constructor } from './types.js';

export interface JavaList extends Iterable<unknown> {
  iterator(): object;
}

interface Lists {
  ArrayList: Constructor<JavaList>;
  Arrays: object;
  /** A list whose `remove` takes a value, and reports it, as the views of a map do. */
  viewOf(items: unknown[], onRemove: (item: unknown) => unknown): JavaList;
}

/** ArrayList, which Nashorn also lets a script index like an array. */
export default function (core: Core): Lists {
  const { areEqual, fail, integer, mayWait } = core.use('java/base');
  const contents = new WeakMap<object, unknown[]>();
  const itemsOf = (list: object): unknown[] => contents.get(list) as unknown[];
  const isIndex = (key: string | symbol): boolean => typeof key === 'string' && /^\d+$/.test(key);
  const listed = (items: unknown): unknown[] => [...(items as Iterable<unknown>)];

  function checked(list: object, value: unknown, spare = 0): number {
    const index = integer(value);
    const { length } = itemsOf(list);
    if (index >= 0 && index < length + spare) return index;
    return fail('IndexOutOfBoundsException', `Index ${index} out of bounds for length ${length}`);
  }

  const likeArray: ProxyHandler<ArrayList> = {
    get(list, key): unknown {
      if (key === 'length') return list.size();
      return Reflect.get(isIndex(key) ? itemsOf(list) : list, key);
    },
    set(list, key, value) {
      if (!isIndex(key)) return Reflect.set(list, key, value);
      list.set(key, value);
      return true;
    },
    ownKeys: (list) => Object.keys(itemsOf(list)),
    getOwnPropertyDescriptor: (list, key) =>
      isIndex(key) ? Reflect.getOwnPropertyDescriptor(itemsOf(list), key) : undefined,
  };

  class ArrayList {
    constructor(source?: unknown) {
      const items = typeof source === 'object' ? listed(source) : [];
      const proxy = new Proxy(this, likeArray);
      contents.set(this, items).set(proxy, items);
      return proxy;
    }
    size(): number {
      return itemsOf(this).length;
    }
    isEmpty(): boolean {
      return this.size() === 0;
    }
    get(index: unknown): unknown {
      return itemsOf(this)[checked(this, index)];
    }
    set(index: unknown, item: unknown): unknown {
      return itemsOf(this).splice(checked(this, index), 1, item)[0];
    }
    add(...args: unknown[]): boolean {
      if (args.length > 1) itemsOf(this).splice(checked(this, args[0], 1), 0, args[1]);
      else itemsOf(this).push(args[0]);
      return true;
    }
    addAll(source: unknown): boolean {
      const added = listed(source);
      for (const item of added) itemsOf(this).push(item);
      return added.length > 0;
    }
    remove(which: unknown): unknown {
      if (typeof which === 'number') return itemsOf(this).splice(checked(this, which), 1)[0];
      const index = this.indexOf(which);
      if (index >= 0) itemsOf(this).splice(index, 1);
      return index >= 0;
    }
    clear(): void {
      itemsOf(this).length = 0;
    }
    indexOf(wanted: unknown): number {
      return itemsOf(this).findIndex((item) => areEqual(wanted, item));
    }
    lastIndexOf(wanted: unknown): number {
      return itemsOf(this).findLastIndex((item) => areEqual(wanted, item));
    }
    contains(wanted: unknown): boolean {
      return this.indexOf(wanted) >= 0;
    }
    equals(other: unknown): boolean {
      if (!(other instanceof ArrayList) || other.size() !== this.size()) return false;
      return itemsOf(this).every((item, index) => areEqual(item, other.get(index)));
    }
    *forEach(action: unknown): Steps<void> {
      for (const item of itemsOf(this)) yield core.invoke(action, undefined, [item]);
    }
    *sort(comparator: unknown): Steps<void> {
      const items = itemsOf(this);
      const natural = (a: string, b: string): number => Number(a > b) - Number(a < b);
      yield core.invoke(items.sort, items, [comparator ?? natural]);
    }
    iterator(): object {
      const items = itemsOf(this);
      let position = 0;
      const hasNext = (): boolean => position < items.length;
      const next = (): unknown =>
        hasNext() ? items[position++] : fail('java.util.NoSuchElementException', null);
      const remove = (): void => {
        this.remove(this instanceof View ? items[--position] : --position);
      };
      return { hasNext, next, remove, hasMoreElements: hasNext, nextElement: next };
    }
    [Symbol.iterator](): Iterator<unknown> {
      return itemsOf(this).values();
    }
    toArray(): unknown[] {
      return itemsOf(this).slice();
    }
    toJSON(): unknown[] {
      return this.toArray();
    }
    toString(): string {
      return `[${itemsOf(this).map(String).join(', ')}]`;
    }
  }
  mayWait(ArrayList.prototype, 'forEach');
  mayWait(ArrayList.prototype, 'sort');

  const removers = new WeakMap<object, (item: unknown) => unknown>();
  class View extends ArrayList {
    override remove(item: unknown): boolean {
      const index = this.indexOf(item);
      if (index >= 0) removers.get(this)?.(super.remove(index));
      return index >= 0;
    }
  }

  return {
    ArrayList,
    Arrays: {
      asList: (...items: unknown[]) =>
        new ArrayList(items.length === 1 && Array.isArray(items[0]) ? items[0] : items),
      toString: (items: unknown) => String(items === null ? null : new ArrayList(items)),
    },
    viewOf(items, onRemove) {
      const view = new View(items);
      removers.set(view, onRemove);
      return view;
    },
  };
}
