/** Light or dark: the system's, until the user picks one. */
import { readStored, writeStored } from '../state/storage.ts';

const root = document.documentElement;

export function restoreTheme(): void {
  const stored = readStored('theme');
  if (stored) root.dataset.theme = stored;
}

export function toggleTheme(): void {
  const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  const theme = (root.dataset.theme ?? system) === 'dark' ? 'light' : 'dark';
  root.dataset.theme = theme;
  writeStored('theme', theme === system ? undefined : theme);
}
