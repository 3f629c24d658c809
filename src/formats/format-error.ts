/** A file that cannot be read. The message is for the person who supplied it, and names the line where there is one. */
export class FormatError extends Error {
  override readonly name = 'FormatError';

  constructor(problem: string, line?: number) {
    super(line === undefined ? problem : `Line ${line}: ${problem}`);
  }
}

const LONGEST_EXCERPT = 60;

/** A piece of the user's text, short enough for a message. */
export function excerpt(text: string): string {
  return JSON.stringify(text.length > LONGEST_EXCERPT ? `${text.slice(0, LONGEST_EXCERPT)}...` : text);
}
