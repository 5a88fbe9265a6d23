export { getSecurityTools } from './get-security-tools.js';
export { type InspectVariableInput, inspectVariable } from './inspect-variable.js';
export { SECURITY_TOOL_INSTRUCTIONS } from './instructions.js';
export { type QuarantinedLlmInput, quarantinedLlm } from './quarantined-llm.js';
