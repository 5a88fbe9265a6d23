declare module '@lockgate/core-types' {
  interface ErrorCodes {
    'injection.detected': true;
  }
}

/** The code of the `RefusalError` that says a text was taken for a prompt injection. */
export type InjectionErrorCode = 'injection.detected';
