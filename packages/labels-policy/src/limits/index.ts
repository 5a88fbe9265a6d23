export type * from './codes.js';
export { CostGuardMiddleware, type CostGuardOptions, type ModelPrice } from './cost-guard.js';
export {
  RateLimitMiddleware,
  type RateLimitMiddlewareOptions,
  type RateLimitRule,
} from './rate-limit-middleware.js';
export { rateLimitSecurity } from './rate-limit-security.js';
export { type FlexibleLimiter, type RateLimit, RateLimiter, type RateLimitVerdict } from './rate-limiter.js';
