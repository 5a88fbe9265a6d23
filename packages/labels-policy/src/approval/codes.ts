import type {} from '@lockgate/core-types';

declare module '@lockgate/core-types' {
  interface ErrorCodes {
    'approval.unknown': true;
    'approval.expired': true;
    'approval.already_answered': true;
  }
}
