/** The service worker keeps one whole version of the page. A newer one waits until the user agrees to reload. */
import { notices } from '../state/notices.ts';

export async function keepOffline(): Promise<void> {
  try {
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

/** Every open tab follows, because the old version's files are gone. */
function reloadOnTakeOver(): void {
  let controlled = navigator.serviceWorker.controller !== null;
  navigator.serviceWorker.addEventListener('controllerchange', () => {
    if (controlled) location.reload();
    controlled = true;
  });
}
