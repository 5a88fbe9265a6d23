import type { FileLimits } from './file-bytes.js';
import type { RootFolder } from './root-folder.js';

/** What every file operation is given. */
export interface Workspace extends FileLimits {
  readonly root: RootFolder;
  readonly maxEntries: number;
  readonly maxDiffLines: number;
}
