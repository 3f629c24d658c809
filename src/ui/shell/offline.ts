/** The service worker keeps one whole version of the page. A newer one waits until the user agrees to reload. */
import { referee } from '../runtime/referee.ts';
import { runner } from '../runtime/runner.ts';
import { notices } from '../state/notices.ts';

export async function keepOffline(): Promise<void> {
  try {
    await firstVerdict();
    const registration = await navigator.serviceWorker.register('sw.js');
    const offer = (): void => {
      const { waiting, active } = registration;
      if (!waiting || !active) return;
      notices.show('update', {
        text: 'A new version of SQL Referee is ready.',
        action: { label: 'Reload', run: () => waiting.postMessage({ type: 'SKIP_WAITING' }) },
      });
    };
    const watch = (): void => registration.installing?.addEventListener('statechange', offer);
    registration.addEventListener('updatefound', watch);
    watch();
    offer();
    reloadOnTakeOver();
  } catch {
    // Without HTTPS or storage there is no service worker, and the page works as long as the network does.
  }
}

/** Storing the rest of the site should not share the line with the files of the first verdict. */
async function firstVerdict(): Promise<void> {
  await referee.ready().catch(() => undefined);
  await new Promise<void>((resolve) => {
    const check = (): void => {
      if (runner.latest?.hasFirstVerdict === false) return;
      unsubscribe();
      resolve();
    };
    const unsubscribe = runner.subscribe(check);
    check();
  });
}

/** Every open tab follows, because the old version's files are gone. */
function reloadOnTakeOver(): void {
  let controlled = navigator.serviceWorker.controller !== null;
  navigator.serviceWorker.addEventListener('controllerchange', () => {
    if (controlled) location.reload();
    controlled = true;
  });
}
