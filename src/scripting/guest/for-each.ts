/** What Nashorn's `for each (x in source)` goes through. */
export default function (): { valuesOf(source: unknown): Iterable<unknown> } {
  return {
    valuesOf(source) {
      const object = Object(source) as Iterable<unknown>;
      const isCollection = Symbol.iterator in object && !Array.isArray(object);
      return isCollection ? object : Object.values<unknown>(object as never);
    },
  };
}
