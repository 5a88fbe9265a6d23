export * from './approval/index.js';
