import type { Core, Fn, Steps } from './types.js';

/** Twins for `sort` and `toSorted`: a long sort with a comparator must share the processor too. */
export default function (core: Core): object {
  function* mergeSort(items: unknown[], compare: unknown): Steps<unknown[]> {
    let sorted = items;
    for (let width = 1; width < items.length; width *= 2) {
      const merged: unknown[] = [];
      for (let start = 0; start < items.length; start += 2 * width) {
        const middle = Math.min(start + width, items.length);
        const end = Math.min(middle + width, items.length);
        let left = start;
        let right = middle;
        while (left < middle && right < end) {
          const order = yield core.invoke(compare, undefined, [sorted[left], sorted[right]]);
          merged.push(Number(order) > 0 ? sorted[right++] : sorted[left++]);
        }
        while (left < middle) merged.push(sorted[left++]);
        while (right < end) merged.push(sorted[right++]);
      }
      sorted = merged;
    }
    return sorted;
  }

  /** Undefined items go last, and holes after them, without being compared. */
  function* sort(list: unknown[], compare: unknown): Steps {
    const { length } = list;
    const present: unknown[] = Array.prototype.filter.call(list, () => true);
    const sorted = yield* mergeSort(
      present.filter((item) => item !== undefined),
      compare,
    );
    for (let index = 0; index < length; index++) {
      if (index < present.length) list[index] = sorted[index];
      else Reflect.deleteProperty(list, index);
    }
    return list;
  }

  for (const name of ['sort', 'toSorted']) {
    const builtIn = Reflect.get(Array.prototype, name) as Fn;
    core.twins.set(builtIn, (self, [compare]) => {
      if (typeof compare !== 'function' || !self) return builtIn.call(self, compare);
      const list = self as unknown[];
      return core.begin(sort(name === 'sort' ? list : Array.from(list), compare));
    });
  }

  return {};
}
