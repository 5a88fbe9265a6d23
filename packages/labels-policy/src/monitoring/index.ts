export { type AnomalyDetectorOptions, SecurityAnomalyDetector } from './anomaly-detector.js';
export { AnomalyMiddleware } from './anomaly-middleware.js';
export {
  type ChecklistItem,
  type ChecklistOptions,
  type SecurityChecklist,
  securityAuditChecklist,
} from './checklist.js';
export { type Activity, type AlertSeverity, Anomaly } from './signals.js';
export type { AnomalyOptions, SecurityAlert } from './watch.js';
