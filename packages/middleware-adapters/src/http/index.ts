export { claimsOf } from './claims.js';
export type * from './codes.js';
export type { CorsOptions } from './cors-options.js';
export { secureFetch } from './fetch.js';
export { addCorsMiddleware, type NodeMiddleware, secureNode } from './node.js';
export type { HttpAuthOptions, HttpRateLimits, HttpSecurityOptions } from './options.js';
export { addSecurityHeaders, type SecurityHeaderOptions } from './security-headers.js';
