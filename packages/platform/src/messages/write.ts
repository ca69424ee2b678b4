import { writeFileSync } from 'node:fs';
import { generateMessages } from './generate.ts';

writeFileSync('packages/platform/src/messages/generated.ts', generateMessages('proto'));
