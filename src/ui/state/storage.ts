/** Web storage that never throws: browsers block it, and it fills up. */
type Area = 'localStorage' | 'sessionStorage';

const PREFIX = 'sql-referee.';

export function readStored(key: string, area: Area = 'localStorage'): string | undefined {
  try {
    return window[area].getItem(PREFIX + key) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Without a value, removes the key. Returns whether it worked. */
export function writeStored(key: string, value: string | undefined, area: Area = 'localStorage'): boolean {
  try {
    if (value === undefined) window[area].removeItem(PREFIX + key);
    else window[area].setItem(PREFIX + key, value);
    return true;
  } catch {
    return false;
  }
}
