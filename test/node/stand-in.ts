/**
 * Stands in for TiDB and OceanBase, which the tests cannot install. It keeps databases, locks and connections as their
 * sources say, and evaluates no SQL.
 */
import { type Answer, listenAsMysql, type Peer } from './mysql-wire.ts';

export interface Traits {
  /** As `VERSION()` gives it. */
  readonly version: string;
  /** `pretended`: GET_LOCK and RELEASE_LOCK always give 1. Only `whole` has IS_FREE_LOCK. */
  readonly locks?: 'none' | 'pretended' | 'without-is-free' | 'whole';
  /** Without its global kill, TiDB answers a plain KILL with a warning and does nothing. */
  readonly killNeedsTidb?: boolean;
  /** As behind a load balancer: the process list shows none of the other connections. */
  readonly severalNodes?: boolean;
  readonly globals?: Readonly<Record<string, string>>;
  readonly sessionVariables?: readonly string[];
  /** For the test's own statements. */
  readonly answers?: Readonly<Record<string, Answer>>;
}

interface Session extends Peer {
  readonly id: string;
}

/** Never answered. It goes on after its client has hung up, until it is killed. */
export const ENDLESS = 'SELECT SLEEP(1000)';

const EVERYWHERE = ['NAMES', 'sql_mode', 'SESSION', 'autocommit'];
const value = (text: string | boolean): Answer => ({
  rows: [[typeof text === 'string' ? text : String(Number(text))]],
});
const lacking = (name: string): Answer => ({ error: 1305, message: `FUNCTION ${name} does not exist` });

export async function startStandIn(traits: Traits) {
  const { locks: lockKind = 'whole', globals = {}, sessionVariables = [] } = traits;
  const databases = new Set<string>();
  const locks = new Map<string, Session | 'another process'>();
  const sessions = new Set<Session>();
  const running = new Set<Session>();
  const log: string[] = [];
  // More digits than a JavaScript number holds.
  let lastId = 8306449708033769879n;

  function lock(session: Session, call: string, name: string): Answer {
    if (lockKind === 'none' || (call === 'IS_FREE_LOCK' && lockKind !== 'whole')) return lacking(call);
    if (lockKind === 'pretended') return value(true);
    if (call === 'GET_LOCK' && !locks.has(name)) locks.set(name, session);
    if (call === 'IS_FREE_LOCK') return value(!locks.has(name));
    return value(locks.get(name) === session && (call === 'GET_LOCK' || locks.delete(name)));
  }

  function kill(tidb: string, id: string): Answer {
    if (tidb && !traits.version.includes('TiDB'))
      return { error: 1064, message: 'You have an error in your SQL syntax' };
    const victim = [...sessions, ...running].find((session) => session.id === id);
    if (victim && (tidb || !traits.killNeedsTidb)) {
      running.delete(victim);
      victim.socket.destroy();
    }
    return 'ok';
  }

  function connectionsTo(database: string): Answer {
    const visible = traits.severalNodes ? [] : [...new Set([...sessions, ...running])];
    return { rows: visible.filter((session) => session.database === database).map(({ id }) => [id]) };
  }

  function drop(name: string): Answer {
    databases.delete(name);
    return 'ok';
  }

  function set(name: string): Answer {
    const known = [...EVERYWHERE, ...sessionVariables].includes(name);
    return known ? 'ok' : { error: 1193, message: `Unknown system variable '${name}'` };
  }

  function answer(session: Session, sql: string): Answer {
    const rules: [RegExp, (first: string, second: string) => Answer][] = [
      [/^SELECT VERSION\(\)$/, () => value(traits.version)],
      [/^SELECT @@character_set_client$/, () => value('utf8mb4')],
      [/^SELECT CAST\(CONNECTION_ID/, () => value(session.id)],
      [/^SELECT (\w+_LOCK)\('(\w+)'/, (call, name) => lock(session, call, name)],
      [/^SELECT CAST\(id AS CHAR\) .* WHERE db = '(\w+)'$/, connectionsTo],
      [/^KILL (TIDB |)CONNECTION (\d+)$/, kill],
      [/^SET (\w+)/, set],
      [/^SHOW GLOBAL VARIABLES/, () => ({ rows: Object.entries(globals).filter(([name]) => sql.includes(name)) })],
      [/^SHOW DATABASES/, () => ({ rows: [...databases].map((name) => [name]) })],
      [/^CREATE DATABASE (\w+)/, (name) => databases.add(name) && 'ok'],
      [/^DROP DATABASE IF EXISTS (\w+)$/, drop],
    ];
    for (const [pattern, rule] of rules) {
      const [matched, first = '', second = ''] = pattern.exec(sql) ?? [];
      if (matched) return rule(first, second);
    }
    return traits.answers?.[sql] ?? { error: 1064, message: `The stand-in does not know: ${sql}` };
  }

  const listener = await listenAsMysql((peer) => {
    const session = { ...peer, id: String(++lastId) };
    sessions.add(session);
    peer.socket.on('close', () => {
      sessions.delete(session);
      for (const [name, holder] of locks) if (holder === session) locks.delete(name);
    });
    return (sql) => {
      log.push(sql);
      return sql === ENDLESS ? new Promise(() => running.add(session)) : answer(session, sql);
    };
  });
  return { ...listener, databases, locks, running, log };
}
