/**
 * Makes and drops scratch databases on a server that speaks MySQL's protocol. A database is in use as long as some
 * connection holds the lock of its name.
 */
import type { QueryError } from 'mysql2';
import { ask, askValue, type Client, globalVariables } from './mysql-client.ts';
import type { MysqlProduct } from './mysql-products.ts';
import { newScratchName, SCRATCH_NAME, SCRATCH_PREFIX } from './scratch.ts';

const SCRATCH_PATTERN = `${SCRATCH_PREFIX.replaceAll('_', '\\_')}%`;
const DENIED = [1044, 1227];

const NEEDS_GRANT = `It needs: GRANT ALL ON \`${SCRATCH_PATTERN}\`.* TO the account.`;
const NEEDS_PATTERNS =
  'This server has partial_revokes on, so a grant on a pattern of names gives nothing. Turn it off with SET PERSIST partial_revokes = OFF, or see "The account" in docs/proxy.md for rights that work with it.';

/** This process's own. On TiDB before 7.3, finding a lock taken costs a second. */
const inUse = new Set<string>();

export class MysqlScratch {
  readonly name = newScratchName();

  constructor(
    private readonly control: Client,
    private readonly server: MysqlProduct,
  ) {}

  /** Takes the lock, and drops what killed processes left. Neither is needed to work, so neither can fail. */
  async claim(): Promise<void> {
    inUse.add(this.name);
    try {
      await ask(this.control, `SELECT GET_LOCK('${this.name}', 0)`);
      // Before 6.1, TiDB may pretend to take and release any lock. Every database would then look abandoned.
      const pretends = (await askValue(this.control, `SELECT RELEASE_LOCK('${newScratchName()}')`)) === '1';
      if (!pretends) await this.sweep();
    } catch {
      // Without named locks, leftovers cannot be told from databases in use.
    }
  }

  async create(): Promise<void> {
    try {
      await ask(this.control, `CREATE DATABASE ${this.name} CHARACTER SET utf8mb4 COLLATE ${this.server.collation}`);
    } catch (thrown) {
      if (!DENIED.includes((thrown as QueryError).errno ?? 0)) throw thrown;
      const { partial_revokes: literalNames } = await globalVariables(this.control, ['partial_revokes']);
      throw new Error(
        `The account cannot create a scratch database. ${literalNames === 'ON' ? NEEDS_PATTERNS : NEEDS_GRANT}`,
      );
    }
  }

  async remove(): Promise<void> {
    inUse.delete(this.name);
    await this.drop(this.name);
  }

  /**
   * Without its global kill, TiDB only warns at KILL. KILL TIDB works, but on this node alone, and behind a load
   * balancer the number may be a stranger's here.
   */
  async kill(what: 'QUERY' | 'CONNECTION', id: string, database = this.name): Promise<void> {
    const onThisNode = this.server.product === 'TiDB' && (await this.connectionsTo(database)).includes(id);
    await ask(this.control, `KILL ${onThisNode ? 'TIDB ' : ''}${what} ${id}`);
  }

  private async connectionsTo(database: string): Promise<string[]> {
    // TiDB's numbers may be too long for a JavaScript number.
    const sql = `SELECT CAST(id AS CHAR) FROM information_schema.processlist WHERE db = '${database}'`;
    return (await ask(this.control, sql)).flat();
  }

  /** A statement that still runs there would hold up the DROP. */
  private async drop(database: string): Promise<void> {
    for (const id of await this.connectionsTo(database)) await this.kill('CONNECTION', id, database).catch(() => {});
    await ask(this.control, `DROP DATABASE IF EXISTS ${database}`);
  }

  private async sweep(): Promise<void> {
    for (const [name = ''] of await ask(this.control, `SHOW DATABASES LIKE '${SCRATCH_PATTERN}'`)) {
      const abandoned = SCRATCH_NAME.test(name) && !inUse.has(name) && (await this.isFree(name));
      if (abandoned) await this.drop(name).catch(() => {});
    }
  }

  private async isFree(lock: string): Promise<boolean> {
    try {
      return (await askValue(this.control, `SELECT IS_FREE_LOCK('${lock}')`)) === '1';
    } catch {
      // TiDB 6.1 to 7.2 has locks, but only trying one tells whether it is free.
      const taken = (await askValue(this.control, `SELECT GET_LOCK('${lock}', 0)`)) === '1';
      if (taken) await ask(this.control, `SELECT RELEASE_LOCK('${lock}')`);
      return taken;
    }
  }
}
