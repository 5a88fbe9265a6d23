import type {} from '@lockgate/core-types';

declare module '@lockgate/core-types' {
  interface ErrorCodes {
    'cost.budget_exceeded': true;
    'cost.unknown_price': true;
    'rate.limit_exceeded': true;
    'rate.limiter_failed': true;
  }
}
