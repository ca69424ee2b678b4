import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { wardCase } from '../../packages/engine/src/testing/ward.ts';
import { copySource, isCi, NPM_ENVIRONMENT, read, ROOT, run, start } from './testing/programs.ts';

const { PATH } = NPM_ENVIRONMENT;
const { HOME, XDG_CACHE_HOME, NATS_SERVER_BIN } = process.env;
const INSTALL_MS = 900_000;

test('the package depends on just what its workspaces do, with the same ranges', () => {
  const needed = JSON.parse(read('tsconfig.json'))
    .references.filter(({ path }) => !['bench', 'packages/web'].includes(path))
    .flatMap(({ path }) => Object.entries(JSON.parse(read(`${path}/package.json`)).dependencies))
    .filter(([name]) => !name.startsWith('@turnario/'));
  const listed = (entries) => [...new Set(entries.map((entry) => entry.join(' ')))].sort();
  expect(listed(Object.entries(JSON.parse(read('package.json')).dependencies))).toEqual(listed(needed));
  expect(read('package-lock.json')).not.toMatch(/"resolved": "http/);
});

test('the package imports nothing that only a checkout has', () => {
  const IMPORT = /(?:^(?:import|export) (?:.* from )?['"]|\bimport\(['"])((?:@[\w-]+\/)?\w[\w.-]*)[/'"]/gm;
  const imported = readdirSync(join(ROOT, 'dist'), { recursive: true })
    .filter((path) => path.endsWith('.js') && !path.startsWith('packages/web'))
    .flatMap((path) => [...read(`dist/${path}`).matchAll(IMPORT)].map(([, name]) => name));
  const { dependencies } = JSON.parse(read('package.json'));
  expect([...new Set(imported)].sort()).toEqual(Object.keys(dependencies));
});

const ROUTES = {
  async 'a tarball'(source: string) {
    await copySource(source);
    // The git route covers the build. Some versions of npm build all the same, so it is not packed in the checkout.
    cpSync(join(ROOT, 'dist'), join(source, 'dist'), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules'), join(source, 'node_modules'));
    await run(source, ['npm', 'pack', '--ignore-scripts']);
    return join(
      source,
      readdirSync(source).find((name) => name.endsWith('.tgz')),
    );
  },
  async 'a git URL'(source: string) {
    await copySource(source);
    const git = [
      'git',
      '-c',
      'user.name=Test',
      '-c',
      'user.email=test@example.org',
      '-c',
      'commit.gpgsign=false',
    ];
    for (const step of ['init -q', 'add -A', 'commit -qm Source'])
      await run(source, [...git, ...step.split(' ')]);
    return `git+file://${source}`;
  },
};

(isCi ? describe : describe.skip).each(Object.keys(ROUTES))('installed from %s (needs CI=true)', (route) => {
  let folder, app, turnario;
  const save = (name: string, text: string) => writeFileSync(join(app, name), text);

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'turnario-package-'));
    const source = join(folder, 'source');
    mkdirSync((app = join(folder, 'app')));
    await run(app, ['npm', 'install', '--prefix', '.', await ROUTES[route](source)]);
    rmSync(source, { recursive: true });
    turnario = join(app, 'node_modules/.bin/turnario');
    save('ward.json', JSON.stringify(wardCase()));
  }, INSTALL_MS);
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  test('it holds no source or test, and one copy of the tracing API', () => {
    const files = readdirSync(join(app, 'node_modules/turnario'), { recursive: true });
    const own = files.filter((path) => !path.startsWith('node_modules'));
    expect(own.filter((path) => /(^|\/)(src|testing)\/|\.test\.|\.map$/.test(path))).toEqual([]);
    const { packages } = JSON.parse(readFileSync(join(app, 'package-lock.json'), 'utf8'));
    expect(Object.keys(packages).filter((path) => path.endsWith('/@opentelemetry/api'))).toHaveLength(1);
  });

  test('solve plans on two threads, into a workbook that check accepts', async () => {
    const command = (line: string) => run(app, [turnario, ...line.split(' ')], { PATH });
    const roster = await command('solve ward.json --steps 50000 --threads 2 --json --out roster.xlsx');
    expect(JSON.parse(roster).assignments.length).toBeGreaterThanOrEqual(42);
    expect(JSON.parse(await command('check ward.json roster.xlsx --json')).violations).toEqual([]);
  });

  test('serve --demo publishes a month, and serves the page and a download', async () => {
    const env = { PATH, HOME, XDG_CACHE_HOME, NATS_SERVER_BIN, SOLVER_THREADS: '1' };
    const server = await start(app, [turnario, 'serve', '--demo', '--port', '0'], env, 'Ctrl-C');
    try {
      const [, url, token] = /(http\S+)\/#token=(\S+)/.exec(server.said());
      const get = (path: string) => fetch(url + path, { headers: { authorization: `Bearer ${token}` } });
      expect(await (await get('/v1/clinics/villa-dei-cedri/rosters')).text()).toContain('published');
      for (const path of ['/', '/assets/main.js', '/v1/template.xlsx'])
        expect((await get(path)).status).toBe(200);
    } finally {
      expect(await server.stop()).toBe(0);
    }
  });

  if (route === 'a tarball')
    test('the library has its types, and reaches CP-SAT', async () => {
      const tiny = { ...wardCase(), horizon: { from: '2027-03-01', to: '2027-03-02' } };
      save(
        'use.mts',
        `import { check, solve, type Case, type Roster } from 'turnario';
       const ward: Case = ${JSON.stringify(tiny)};
       const roster: Roster = await solve(ward, { engine: 'cp-sat', time: 60 });
       const isAny: 0 extends 1 & (Case | Roster) ? true : false = false;
       console.log(roster.status, check(ward, roster).violations.length, isAny);`,
      );
      const tsc = join(ROOT, 'node_modules/typescript-native/bin/tsc');
      await run(app, ['node', tsc, '--strict', '--module', 'nodenext', 'use.mts']);
      expect(await run(app, ['node', 'use.mjs'], { PATH })).toBe('optimal 0 false\n');
    });
});
