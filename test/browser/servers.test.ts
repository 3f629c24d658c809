import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { type RunningServer, startServer } from '../../src/node/server.ts';
import { parseConnection } from '../../src/node/servers/index.ts';
import { hasServer, startThrowaway, type ThrowawayServer } from '../node/throwaway-servers.ts';
import { button, linkTo, run, settled, sharedLink, verdictsOf, write } from './support/page.ts';
import { eventually, useSite } from './support/site.ts';

const site = useSite();

describe.runIf(hasServer('mariadb'))('MariaDB behind the proxy', () => {
  let mariadb: ThrowawayServer;
  let proxy: RunningServer;

  beforeAll(async () => {
    mariadb = await startThrowaway('mariadb');
    const connections = [parseConnection(`maria=${mariadb.url}`)];
    proxy = await startServer({ port: 0, connections, allowedOrigins: [new URL(site.host.url).origin] });
  });

  afterAll(async () => {
    await proxy.close();
    await mariadb.stop();
  });

  test('a link waits for a click, and the server is then judged and fuzzed like any engine', async () => {
    const page = await site.tab();
    let sockets = 0;
    page.on('websocket', () => {
      sockets += 1;
    });
    await page.goto(proxy.address.replace('#', '?first#'));
    await page.getByLabel('MariaDB (maria)').waitFor();
    expect(page.url()).not.toContain(proxy.proxy.token);
    await page.goto(`${proxy.proxy.origin}/${linkTo({ query: 'SELECT 3 > (-5 | -4)', engines: ['maria'] })}`);
    await settled(page);
    expect(sockets).toBe(0);
    await button(page, 'Run on maria').click();
    await eventually(() => verdictsOf(page, 'maria')).toEqual(['differs']);
    expect(await page.locator('.headline').innerText()).toContain('bitwise');
    expect(await sharedLink(page)).not.toContain(proxy.proxy.token);

    await write(page, 'CREATE TABLE r (c INTEGER); CREATE TABLE l (c INTEGER); INSERT INTO r VALUES (1);', 'Set-up');
    await run(page, 'SELECT r.c FROM r LEFT JOIN l ON l.c = r.c WHERE FIELD(1, l.c, r.c) = 2');
    expect(await verdictsOf(page, 'maria')).toEqual(['suspect']);

    await page.getByRole('link', { name: 'Fuzz' }).click();
    await page.locator('campaign-form').getByLabel('Engine').selectOption('maria');
    await page.getByLabel('Queries', { exact: true }).fill('20');
    await page.getByLabel('Baseline').selectOption('mariadb');
    await button(page, 'Start').click();
    await page.getByRole('heading', { name: /^Finished: MariaDB/ }).waitFor();
  });

  test('a copy hosted elsewhere connects by the printed address, and the profile can be overridden', async () => {
    const page = await site.open(linkTo({ query: 'SELECT 7 / 2', engines: [] }));
    await button(page, 'Options…').click();
    await page.getByLabel('The address that it prints').fill(proxy.address);
    await button(page, 'Connect').click();
    await page.getByLabel('Profile for maria').selectOption('sqlite');
    await page.keyboard.press('Escape');
    await page.getByLabel('MariaDB (maria)').check();
    await eventually(() => verdictsOf(page, 'maria')).toEqual(['suspect']);
  });
});

describe.runIf(hasServer('mysql'))('MySQL behind the proxy', () => {
  test('a new account gets a verdict, with the version and how the profile was checked', async () => {
    const mysql = await startThrowaway('mysql');
    onTestFinished(mysql.stop);
    const proxy = await startServer({ port: 0, connections: [parseConnection(`my=${mysql.url}`)] });
    onTestFinished(proxy.close);
    const page = await site.tab();
    await page.goto(proxy.address.replace('#', '?first#'));
    await page.getByLabel('MySQL (my)').waitFor();
    await page.goto(`${proxy.proxy.origin}/${linkTo({ query: 'SELECT 3 > (-5 | -4)', engines: ['my'] })}`);
    await button(page, 'Run on my').click();
    await eventually(() => verdictsOf(page, 'my')).toEqual(['differs']);
    expect(await page.locator('.members [data-engine="my"]').innerText()).toMatch(/\d+\.\d+\.\d+.*live server/s);
  });
});
