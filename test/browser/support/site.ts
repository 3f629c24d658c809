/** A browser and a host for one file of tests. Any test fails on an uncaught error, a breach of the CSP or a request elsewhere. */
import type { Browser, BrowserContext, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchChromium } from './chromium.ts';
import { type Host, startHost } from './host.ts';

const PATIENCE_MS = 90_000;

export interface Site {
  readonly host: Host;
  /** A tab of a new visitor, not yet at any address. */
  tab(options?: BrowserContextOptions): Promise<Page>;
  /** The same, at the site's address with `rest` after it. */
  open(rest?: string, options?: BrowserContextOptions): Promise<Page>;
}

export function useSite(): Site {
  let browser: Browser;
  let host: Host;
  const contexts: BrowserContext[] = [];
  const faults: string[] = [];

  beforeAll(async () => {
    [browser, host] = await Promise.all([launchChromium(), startHost()]);
  });

  afterEach(async () => {
    await Promise.all(contexts.splice(0).map((context) => context.close()));
    host.filter = undefined;
    expect(faults.splice(0)).toEqual([]);
  });

  afterAll(() => Promise.all([browser.close(), host.close()]));

  const tab: Site['tab'] = async (options) => {
    const context = await browser.newContext({
      viewport: { width: 1280, height: 900 },
      serviceWorkers: 'block',
      permissions: ['clipboard-read', 'clipboard-write'],
      ...options,
    });
    contexts.push(context);
    context.setDefaultTimeout(PATIENCE_MS);
    context.on('weberror', (error) => faults.push(String(error.error().stack)));
    context.on('console', (message) => {
      if (message.text().includes('Content Security Policy')) faults.push(message.text());
    });
    context.on('request', (request) => {
      if (!/^(blob:)?http:\/\/127\.0\.0\.1:/.test(request.url())) faults.push(`A request to ${request.url()}`);
    });
    return context.newPage();
  };

  return {
    get host() {
      return host;
    },
    tab,
    async open(rest = '', options = {}) {
      const page = await tab(options);
      await page.goto(host.url + rest);
      return page;
    },
  };
}

/** `expect`, asking again until it holds. */
export function eventually<Result>(read: () => Promise<Result> | Result): ReturnType<typeof expect.poll<Result>> {
  return expect.poll(read, { timeout: PATIENCE_MS });
}
