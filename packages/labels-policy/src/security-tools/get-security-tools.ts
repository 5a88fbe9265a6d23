import type { Tool } from '@lockgate/core-types';
import { inspectVariable } from './inspect-variable.js';
import { quarantinedLlm } from './quarantined-llm.js';

/** The two tools that a model needs to work with hidden content. */
export function getSecurityTools(): Tool[] {
  return [quarantinedLlm, inspectVariable];
}
