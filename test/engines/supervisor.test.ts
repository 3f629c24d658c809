import { describe, expect, test } from 'vitest';
import type { Driver } from '../../src/engines/driver.ts';
import { EMBEDDED_ENGINES, EngineError, type Link, startEngine } from '../../src/engines/index.ts';
import { hostDriver } from '../../src/engines/worker.ts';
import { openEmbedded } from '../../src/node/engines.ts';
import { DONE } from '../../src/sql/outcome.ts';
import { DIGITS, ENDLESS } from './contract.ts';
import { briefly } from './support.ts';

/** A driver that obeys the words `die`, `broken` and `hang`, and records what each of its lives was sent. */
function scripted(remote = false): { link: Link; lives: string[][] } {
  const lives: string[][] = [];
  const start = async (): Promise<Driver> => {
    const sent: string[] = [];
    lives.push(sent);
    return {
      info: { product: 'Scripted', version: '1', profile: 'standard' },
      execute(sql) {
        sent.push(sql);
        if (sql.includes('die')) throw new Error('unreachable');
        if (sql.includes('broken')) return { error: { kind: 'crash', message: 'internal error' } };
        return sql.includes('hang') ? new Promise(() => {}) : DONE;
      },
      reset: () => void sent.push('(reset)'),
    };
  };
  return { link: { remote, open: (onReply) => hostDriver(start, onReply) }, lives };
}

describe('the supervisor', () => {
  test.each([
    ['die', 'crash'],
    ['hang', 'timeout'],
  ])('after "%s" replays the set-up, but no query, and goes on', async (word, kind) => {
    const { link, lives } = scripted();
    const engine = await startEngine('e', link, { timeLimitMs: 20 });
    expect(await briefly(engine, 'CREATE', '-- a\n(SELECT 1)', 'SELECT 1 INTO t', word, 'last')).toEqual([
      [],
      [],
      [],
      kind,
      [],
    ]);
    expect(lives[1]).toEqual(['CREATE', 'SELECT 1 INTO t', 'last']);
  });

  test('after an internal error empties the engine and replays the set-up, with no new start', async () => {
    const { link, lives } = scripted();
    expect(await briefly(await startEngine('e', link), 'CREATE', 'broken', 'last')).toEqual([[], 'crash', []]);
    expect(lives).toEqual([['CREATE', 'broken', '(reset)', 'CREATE', 'last']]);
  });

  test('forgets the set-up at a reset', async () => {
    const { link, lives } = scripted();
    const engine = await startEngine('e', link);
    await engine.run(['CREATE']);
    await engine.reset();
    await engine.run(['die', 'last']);
    expect(lives[1]).toEqual(['last']);
  });

  test('does not take its own busy thread for a slow engine', async () => {
    const engine = await openEmbedded('sqlite', { timeLimitMs: 50 });
    const running = briefly(engine, 'SELECT 1');
    await new Promise((resolve) => setImmediate(resolve));
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);
    expect(await running).toEqual([[['1']]]);
    await engine.close();
  });

  test('blames a statement for a lost server only when that happens twice', async () => {
    const { link, lives } = scripted(true);
    expect(await briefly(await startEngine('e', link), 'SELECT die')).toEqual(['crash']);
    expect(lives).toEqual([['SELECT die'], ['SELECT die']]);
  });

  test.each(['INSERT INTO shop.orders VALUES (1)', 'USE shop', 'UPDATE "shop" . t SET a = a + 1', 'CALL bill()'])(
    'never sends a server "%s" a second time',
    async (sql) => {
      const { link, lives } = scripted(true);
      const engine = await startEngine('e', link);
      await expect(engine.run([sql, 'SELECT die'])).rejects.toThrow('was not repeated');
      await engine.reset();
      await expect(engine.run([`${sql} -- die`])).rejects.toThrow('was not repeated');
      expect(lives).toEqual([[sql, 'SELECT die'], [`${sql} -- die`]]);
    },
  );

  test("does not repeat a query that calls another schema's function", async () => {
    const { link, lives } = scripted(true);
    await expect((await startEngine('e', link)).run(['SELECT shop.die()'])).rejects.toThrow('was not repeated');
    expect(lives).toEqual([['SELECT shop.die()']]);
  });

  test('sends a write once even if the answer to the statement before it is lost on the way', async () => {
    const { link, lives } = scripted(true);
    const lossy: Link = {
      remote: true,
      open(onReply) {
        const isFirst = lives.length === 0;
        return link.open((reply) => {
          if (!isFirst || 'ready' in reply) onReply(reply);
          else setImmediate(onReply, { lost: 'The socket closed.' });
        });
      },
    };
    await (await startEngine('e', lossy)).run(['SELECT 1', 'DELETE FROM shop.orders']);
    expect(lives).toEqual([['SELECT 1'], ['SELECT 1', 'DELETE FROM shop.orders']]);
  });

  test('does not take words in a string for a qualified name', async () => {
    const { link, lives } = scripted(true);
    const insert = "INSERT INTO t VALUES ('from St. Louis')";
    await (await startEngine('e', link)).run([insert, 'SELECT die']);
    expect(lives[1]).toEqual([insert, 'SELECT die']);
  });

  test('says why an engine did not start', async () => {
    const link: Link = { open: (onReply) => hostDriver(() => Promise.reject(new Error('No memory.')), onReply) };
    await expect(startEngine('e', link)).rejects.toThrow('Cannot start e: No memory.');
  });

  test('can be stopped while the engine starts', async () => {
    const stop = new AbortController();
    const starting = openEmbedded('duckdb', { signal: stop.signal });
    stop.abort();
    await expect(starting).rejects.toBeInstanceOf(EngineError);
  });
});

test.each(EMBEDDED_ENGINES)('%s keeps its tables past a timeout, and closing it ends a statement', async (name) => {
  const engine = await openEmbedded(name, { timeLimitMs: 2000 });
  expect(await briefly(engine, ...DIGITS, ENDLESS, 'SELECT COUNT(*) FROM d')).toEqual([[], [], 'timeout', [['10']]]);
  const running = expect(engine.run([ENDLESS])).rejects.toThrow('was closed');
  await new Promise((resolve) => setTimeout(resolve, 50));
  await engine.close();
  await running;
});
