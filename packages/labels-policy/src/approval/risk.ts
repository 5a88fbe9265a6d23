import type { RiskLevel } from '@lockgate/core-types';

/**
 * The risk of well-known tools, by name. The levels are PraisonAI's.
 *
 * @example
 * DEFAULT_TOOL_RISKS.write_file; // 'high'
 */
export const DEFAULT_TOOL_RISKS: Readonly<Record<string, RiskLevel>> = Object.freeze({
  execute_command: 'critical',
  kill_process: 'critical',
  execute_code: 'critical',
  write_file: 'high',
  copy_file: 'high',
  move_file: 'high',
  delete_file: 'high',
  download_file: 'medium',
  read_file: 'none',
  list_files: 'none',
  internet_search: 'none',
  scrape_page: 'none',
  crawl: 'none',
});

/** Looks a name up in the table. `writeFile` and `write-file` count as `write_file`. */
export function defaultRisk(toolName: string): RiskLevel {
  const name = toolName.replace(/(?<=[a-z])(?=[A-Z])|-/g, '_').toLowerCase();
  return (Object.hasOwn(DEFAULT_TOOL_RISKS, name) && DEFAULT_TOOL_RISKS[name]) || 'none';
}
