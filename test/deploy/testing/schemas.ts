import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

/**
 * Throws if an object breaks its schema, and returns the fields that the schema does not know. The validators let
 * those pass, but they never read them, which is how they are found.
 */
export function unknownFields(object): string[] {
  const { apiVersion, kind } = object;
  const models = apiVersion.startsWith('keda.sh') ? '@kubernetes-models/keda' : 'kubernetes-models';
  const Model = require(`${models}/${apiVersion}/${kind}`)[kind];
  const unread = new Set<string>();
  const watch = (value, path: string) => {
    if (typeof value !== 'object' || value === null) return value;
    const copy = Array.isArray(value) ? [] : {};
    for (const [name, inner] of Object.entries(value)) {
      const place = `${path}.${name}`;
      unread.add(place);
      const watched = watch(inner, place);
      Object.defineProperty(copy, name, { enumerable: true, get: () => (unread.delete(place), watched) });
    }
    return copy;
  };
  Model.prototype.validate.call(watch(object, kind));
  return [...unread];
}
