import { Workshop } from '@turnario/engine/workshop';

/** Loaded before all else for `solve`, so that a search thread warms up while the rest loads and reads the case. */
export const workshop = new Workshop();
workshop.threads(1);
