export { Api, ApiError, isStale, problemOf, query } from './api.ts';
export { useClinic, useLanguage, useSession, useText, useWords } from './context.ts';
export { listAll, periodOf } from './lists.ts';
export { addMonths, isMonth, lastDateOf, todayIn } from './months.ts';
export { type Action, type Resource, useAction, useNews, useResource, useTitle } from './resource.ts';
export { href, navigate, useRoute } from './router.ts';
export type { News } from './stream.ts';
