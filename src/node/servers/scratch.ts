/** What the two server adapters share. */
import { randomBytes } from 'node:crypto';

export const SCRATCH_PREFIX = 'sql_referee_';

/** Nothing is ever dropped unless its whole name matches. */
export const SCRATCH_NAME = /^sql_referee_[0-9a-f]{24}$/;

export const CONNECT_LIMIT_MS = 10_000;

/** The server's own limit on a statement, for the case that we are killed and cannot cancel it. */
export const BACKSTOP_SECONDS = 600;

const CLEAN_UP_LIMIT_MS = 5000;

export function newScratchName(): string {
  return SCRATCH_PREFIX + randomBytes(12).toString('hex');
}

/** Tidying may fail or hang when the server is gone. What it leaves is swept up by the next client. */
export async function tryBriefly(work: () => Promise<unknown>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const limit = new Promise((resolve) => {
    timer = setTimeout(resolve, CLEAN_UP_LIMIT_MS);
  });
  await Promise.race([work().catch(() => {}), limit]);
  clearTimeout(timer);
}
