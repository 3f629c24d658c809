/** Database servers as engines. */
import type { Driver } from '../../engines/driver.ts';
import { type Engine, type EngineOptions, type Link, startEngine } from '../../engines/index.ts';
import { hostDriver } from '../../engines/worker.ts';
import type { Connection } from './connection.ts';
import { describeProblem } from './problems.ts';

export { CONNECT_VARIABLE, type Connection, parseConnection, readConnections } from './connection.ts';

async function startServerDriver(connection: Connection): Promise<Driver> {
  const explain = (thrown: unknown): never => {
    throw new Error(describeProblem(thrown, connection));
  };
  const start =
    connection.protocol === 'mysql'
      ? (await import('./mysql.ts')).startMysql
      : (await import('./postgres.ts')).startPostgresServer;
  const driver = await start(connection.url).catch(explain);
  return {
    info: { ...driver.info, profile: connection.profile ?? driver.info.profile },
    execute: (sql) => Promise.resolve(driver.execute(sql)).catch(explain),
    reset: () => Promise.resolve(driver.reset()).catch(explain),
    close: driver.close,
  };
}

/** Each channel has scratch space of its own on the server, which closing it drops. */
export function serverLink(connection: Connection): Link {
  return { remote: true, open: (onReply) => hostDriver(() => startServerDriver(connection), onReply) };
}

export function openServer(connection: Connection, options?: EngineOptions): Promise<Engine> {
  return startEngine(connection.name, serverLink(connection), options);
}
