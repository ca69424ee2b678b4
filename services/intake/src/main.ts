import { runAsProcess } from '@turnario/platform';
import { service } from './index.ts';

await runAsProcess(service);
