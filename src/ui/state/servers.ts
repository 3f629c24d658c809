/** The local proxy, if the user connected one, and the servers that it relays for. */
import { listServers, type ProxyAddress, readProxyAddress } from '../../engines/remote.ts';
import { messageOf } from '../runtime/waiting.ts';
import { notices } from './notices.ts';
import { Observable } from './observable.ts';
import { embedded } from './router.ts';
import { readStored, writeStored } from './storage.ts';

export type Server = Awaited<ReturnType<typeof listServers>>[number];

class Servers extends Observable {
  proxy?: ProxyAddress;
  list: readonly Server[] = [];
  problem?: string;
  connecting = false;

  /** Takes the token out of the address bar, so that no link carries it. Returns whether it was there. */
  takeFromAddress(): boolean {
    const { hash, pathname, search } = location;
    if (!readProxyAddress(hash, location.origin)) return false;
    history.replaceState(null, '', pathname + search);
    void this.connect(hash);
    return true;
  }

  /** The token lasts as long as the tab. */
  resume(): void {
    const text = readStored('proxy', 'sessionStorage');
    if (text !== undefined && !embedded) void this.connect(text);
  }

  /** `text` is the address that the command printed. */
  async connect(text: string): Promise<void> {
    const proxy = readProxyAddress(text.trim(), location.origin);
    this.problem = proxy ? undefined : 'Paste the whole address that the command printed, with its #proxy= part.';
    this.connecting = proxy !== undefined;
    this.changed();
    if (!proxy) return;
    try {
      this.list = await listServers(proxy);
      this.proxy = proxy;
      writeStored('proxy', text.trim(), 'sessionStorage');
      notices.dismiss('proxy');
    } catch (error) {
      this.problem = messageOf(error);
      notices.show('proxy', { text: this.problem, action: { label: 'Try again', run: () => void this.connect(text) } });
    }
    this.connecting = false;
    this.changed();
  }

  disconnect(): void {
    this.proxy = undefined;
    this.list = [];
    writeStored('proxy', undefined, 'sessionStorage');
    this.changed();
  }

  find(name: string): Server | undefined {
    return this.list.find((server) => server.name === name);
  }
}

export const servers = new Servers();
