/** What backslashes mean inside a string. */

const CONTROLS: Readonly<Record<string, string>> = { b: '\b', n: '\n', r: '\r', t: '\t' };

/** `\%` and `\_` keep their backslash, for LIKE. */
const IN_PLAIN_STRINGS: Readonly<Record<string, string>> = { ...CONTROLS, 0: '\0', Z: '\x1a', '%': '\\%', _: '\\_' };

const IN_PREFIXED_STRINGS: Readonly<Record<string, string>> = { ...CONTROLS, f: '\f' };

/** The value of a plain string's body, in a dialect where a backslash escapes. */
export function unescapePlain(body: string, quote: string): string {
  return body.replace(quote === '"' ? /\\(.)|""/gs : /\\(.)|''/gs, (_, escaped?: string) =>
    escaped === undefined ? quote : (IN_PLAIN_STRINGS[escaped] ?? escaped),
  );
}

/** The value of the body of `E'...'`, unless it spells characters by number, which engines read differently. */
export function unescapePrefixed(body: string): string | undefined {
  let known = true;
  const value = body.replace(/\\(.)|''/gs, (_, escaped?: string) => {
    if (escaped === undefined) return "'";
    if (/[0-7xuUv]/.test(escaped)) known = false;
    return IN_PREFIXED_STRINGS[escaped] ?? escaped;
  });
  return known ? value : undefined;
}
