const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** npm and npx pass on a Ctrl-C that the terminal has also sent us, so one press may arrive twice. */
const ECHO_MS = 1000;

/** Calls `handle` at the first request to stop, unless `until` comes first. A later request ends the process at once. */
export function onInterrupt(until: AbortSignal | undefined, handle: (signal: NodeJS.Signals) => unknown): void {
  let heard = false;
  const forget = (): void => {
    for (const signal of SIGNALS) process.off(signal, listener);
  };
  const listener = (signal: NodeJS.Signals): void => {
    if (heard) return;
    heard = true;
    setTimeout(forget, ECHO_MS).unref();
    handle(signal);
  };
  for (const signal of SIGNALS) process.on(signal, listener);
  until?.addEventListener('abort', () => heard || forget());
}
