export * from './api-client.ts';
export * from './backup/index.ts';
export * from './demo/demo.ts';
export * from './serve.ts';
export * from './services.ts';
