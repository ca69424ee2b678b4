import { writeFileSync } from 'node:fs';
import { URL } from 'node:url';
import { caseJsonSchema } from '@turnario/roster';

writeFileSync(new URL('case.schema.json', import.meta.url), JSON.stringify(caseJsonSchema(), null, 2));
