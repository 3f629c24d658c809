import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'];

/** From CHROMIUM_PATH, or PATH, or else on Linux the one in @sparticuz/chromium. */
async function findChromium(): Promise<string> {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const found =
    process.env.CHROMIUM_PATH ?? folders.flatMap((folder) => NAMES.map((name) => join(folder, name))).find(existsSync);
  if (found) return found;
  if (process.platform !== 'linux') throw new Error('The browser tests need Chromium. Set CHROMIUM_PATH to it.');
  const packaged = await import('@sparticuz/chromium');
  return packaged.default.executablePath();
}

export async function launchChromium(): Promise<Browser> {
  return chromium.launch({ executablePath: await findChromium(), args: ['--disable-gpu', '--disable-quic'] });
}
