import type { Services } from '../http/route.ts';

/** Something that each running intake has one of, made on first use. Several may share a process. */
export function perReplica<Value>(make: (services: Services) => Value): (services: Services) => Value {
  const made = new WeakMap<Services, Value>();
  return (services) => {
    if (!made.has(services)) made.set(services, make(services));
    return made.get(services)!;
  };
}
