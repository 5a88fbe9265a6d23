export * from './injection/index.js';
export * from './output/index.js';
