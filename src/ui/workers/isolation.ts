const WAYS_OUT = ['fetch', 'XMLHttpRequest', 'WebSocket', 'WebTransport', 'EventSource', 'Worker'];

/**
 * A worker does not inherit the page's Content-Security-Policy, and it runs strangers' SQL.
 * It is handed all its files, so it has no use for the network.
 */
export function cutOffNetwork(): void {
  for (const name of WAYS_OUT) Object.defineProperty(self, name, { value: refuse });
}

function refuse(): never {
  throw new Error('An engine in the tab cannot reach the network.');
}
