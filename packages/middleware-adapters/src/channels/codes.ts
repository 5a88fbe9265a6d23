import type {} from '@lockgate/core-types';

declare module '@lockgate/core-types' {
  interface ErrorCodes {
    'approval.channel_failed': true;
  }
}
