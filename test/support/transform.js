import { createTransformer } from '@swc/jest';

/**
 * Inside jest's sandbox every use of a global is a slow call out of JavaScript, which makes the solvers and the checker
 * several times slower. So each module takes its own copy of the commonest ones, on its first line to keep line numbers.
 */
const GLOBALS = [
  'Math',
  'Number',
  'String',
  'Object',
  'Array',
  'Map',
  'Set',
  'Infinity',
  'Int32Array',
  'Float64Array',
];
const PRELUDE = `const { ${GLOBALS.join(', ')} } = globalThis; `;

const swc = createTransformer({ jsc: { target: 'es2023', parser: { syntax: 'typescript' } } });
const withPrelude = (source, path) => (/\.test\.ts$|[\\/]test[\\/]/.test(path) ? source : PRELUDE + source);

export default {
  getCacheKey: (source, path, options) => swc.getCacheKey(withPrelude(source, path), path, options),
  process: (source, path, options) => swc.process(withPrelude(source, path), path, options),
  processAsync: (source, path, options) => swc.processAsync(withPrelude(source, path), path, options),
};
