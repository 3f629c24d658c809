import { existsSync } from 'node:fs';
import type { Profile } from '../../reference/catalog.ts';
import { verificationOf } from '../../report/verification.ts';
import { packagePath } from '../paths.ts';
import { type RunningServer, type ServerOptions, startServer } from '../server.ts';
import { readConnections } from '../servers/index.ts';
import { UsageError } from '../usage-error.ts';
import { onInterrupt } from './interrupt.ts';
import { inert, print, styled } from './terminal.ts';

export interface ServeFlags {
  readonly port?: number;
  readonly connect?: readonly string[];
  readonly allowOrigin?: readonly URL[];
}

/** The browser keeps drafts by address, so the port should be the same each time. */
const USUAL_PORT = 5180;

async function listen(port: number | undefined, options: Omit<ServerOptions, 'port'>): Promise<RunningServer> {
  try {
    return await startServer({ ...options, port: port ?? USUAL_PORT });
  } catch (thrown) {
    const { code } = thrown as NodeJS.ErrnoException;
    if (code !== 'EADDRINUSE' && code !== 'EACCES') throw thrown;
    if (port === undefined) return listen(0, options);
    throw new UsageError(`Port ${port} is ${code === 'EACCES' ? 'reserved' : 'in use'}. Pick another with --port.`);
  }
}

/** Serving the site alone needs no Prolog. */
async function loadProfiles(): Promise<(id: string) => Profile> {
  const [{ loadReference }, { profileNamed }] = await Promise.all([
    import('../reference.ts'),
    import('./workbench.ts'),
  ]);
  const { catalog } = await loadReference();
  return (id) => profileNamed(catalog, id);
}

export async function serve({ port, connect = [], allowOrigin = [] }: ServeFlags): Promise<number> {
  const connections = readConnections(connect);
  if (!existsSync(packagePath('dist/site/index.html')))
    throw new UsageError('The site is not built. Run npm run build.');
  const profileNamed = connections.length > 0 ? await loadProfiles() : undefined;
  for (const { profile } of connections) if (profile !== undefined) profileNamed?.(profile);

  const server = await listen(port, { connections, allowedOrigins: allowOrigin.map(({ origin }) => origin) });
  const interrupted = new Promise((resolve) => onInterrupt(undefined, resolve));
  print(`SQL Referee is at ${styled('bold', server.address)}`);
  for (const { origin, pathname } of connections.length > 0 ? allowOrigin : []) {
    print(`The hosted copy:  ${origin}${pathname}#proxy=${server.proxy.token}@${new URL(server.proxy.origin).port}`);
  }
  for (const { name, info, problem } of await server.listServers()) {
    const brief = info && verificationOf(profileNamed?.(info.profile))?.brief;
    const about = info ? `${name}: ${info.product} ${info.version}, profile ${info.profile}` : problem;
    print(inert(`  ${about}${brief ? ` (${brief})` : ''}`));
  }
  if (connections.length > 0) print('Keep the address to yourself: it lets its holder run SQL on these servers.');
  print(styled('dim', 'Ctrl-C stops it.'));
  await interrupted;
  await server.close();
  return 0;
}
