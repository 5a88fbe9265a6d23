import type {} from '@lockgate/core-types';

declare module '@lockgate/core-types' {
  interface ErrorCodes {
    'http.token_missing': true;
    'http.origin_refused': true;
    'http.unavailable': true;
  }
}
