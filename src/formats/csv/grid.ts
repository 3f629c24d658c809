/** Delimited text to a header and rows of equal width. */
import Papa from 'papaparse';
import { LIMITS, limitMessage } from '../../limits.ts';
import { excerpt, FormatError } from '../format-error.ts';

export interface Line {
  readonly number: number;
  readonly cells: readonly string[];
}

export interface Grid {
  readonly delimiter: string;
  /** The first is the header, if there is one. */
  readonly lines: readonly Line[];
  readonly notes: readonly string[];
}

/** In order of preference: a comma is the likeliest to occur inside a value. */
const DELIMITERS = ['\t', ';', ',', '|'];
const NO_DELIMITER = '\0';
const SAMPLE_LINES = 200;
const MOST_TITLE_LINES = 20;

export function readGrid(whole: string): Grid {
  const declared = /^"?sep=([^\n"])"?(?=\n)/i.exec(whole);
  // A table copied from a chat or a README comes in a code fence.
  const text = whole.slice(declared?.[0].length).replace(/^```\w*(\n.*\n)```\s*$/s, '$1');
  const delimiter = declared?.[1] ?? findDelimiter(text);
  const lines = split(text, delimiter, 'whole');
  if (lines.length === 0) throw new FormatError('The file is empty.');
  const start = headerPosition(lines);
  const [header, body] = [lines[start] as Line, lines.slice(start + 1)];
  const notes = lines
    .slice(0, start)
    .map(({ number, cells }) => `Line ${number}, ${excerpt(cells[0] ?? '')}, was skipped as a title.`);
  const width = body.reduce((most, line) => Math.max(most, usedWidth(line)), usedWidth(header));
  if (width > LIMITS.tableColumns) throw new FormatError(limitMessage('tableColumns'));
  if (body.length > LIMITS.tableRows) throw new FormatError(limitMessage('tableRows'));
  const long = body.find((line) => usedWidth(line) > header.cells.length);
  if (long) {
    const counts = `There are ${usedWidth(long)} values here, but ${header.cells.length} in the header on line ${header.number}.`;
    throw new FormatError(
      `${counts} A value with ${excerpt(delimiter)} in it needs double quotes around it.`,
      long.number,
    );
  }
  const short = body.filter((line) => line.cells.length < width);
  if (short[0])
    notes.push(
      `${short.length} of the rows, first on line ${short[0].number}, lack values at the end. Those are NULL.`,
    );
  const last = body.at(-1);
  if (last && /^(grand )?(total|sum)s?:?$/i.test(last.cells[0] ?? '')) {
    notes.push(
      `Line ${last.number} looks like a total, but is read as a row. Remove it, or sums will count everything twice.`,
    );
  }
  const fitted = lines
    .slice(start)
    .map((line) =>
      line.cells.length === width
        ? line
        : { number: line.number, cells: Array.from({ length: width }, (_, at) => line.cells[at] ?? '') },
    );
  return { delimiter, lines: fitted, notes };
}

function usedWidth({ cells }: Line): number {
  let width = cells.length;
  while (width > 0 && cells[width - 1] === '') width--;
  return width;
}

/** The lines that hold something, with their cells trimmed. */
function split(text: string, delimiter: string, extent: 'sample' | 'whole'): Line[] {
  const tight = withoutSpaceBeforeQuotes(text, delimiter);
  const lines: Line[] = [];
  let [number, offset] = [1, 0];
  Papa.parse<string[]>(tight, {
    delimiter,
    newline: '\n',
    step({ data, errors, meta }, parser) {
      if (errors[0] && extent === 'whole') {
        throw new FormatError(
          'A value in double quotes is not closed properly. A quote inside one is written twice.',
          number,
        );
      }
      const cells = data.map((cell) => cell.trim());
      if (cells.some((cell) => cell !== '')) lines.push({ number, cells });
      for (let at = tight.indexOf('\n', offset); at >= 0 && at < meta.cursor; at = tight.indexOf('\n', at + 1))
        number++;
      offset = meta.cursor;
      if (lines.length > (extent === 'sample' ? SAMPLE_LINES : LIMITS.tableRows + MOST_TITLE_LINES + 1)) parser.abort();
    },
  });
  return lines;
}

/** People type `a, "b, c"`, where a strict reader would take the quotes for part of the value. */
function withoutSpaceBeforeQuotes(text: string, delimiter: string): string {
  if (!text.includes(' "')) return text;
  const edge = `[\\n\\u{${delimiter.charCodeAt(0).toString(16)}}]`;
  return text.replace(new RegExp(`(?<=^|${edge}) {0,99}("[^"]*(?:""[^"]*){0,999}") {0,99}(?=${edge}|$)`, 'gu'), '$1');
}

function usualWidth(lines: readonly Line[]): { width: number; count: number } {
  const counts = new Map<number, number>();
  for (const { cells } of lines.slice(0, SAMPLE_LINES))
    if (cells.length > 1) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const [width, count] = [...counts].reduce((best, each) => (each[1] > best[1] ? each : best), [1, 0]);
  return { width, count };
}

/** The one that gives most lines the same number of values. */
function findDelimiter(text: string): string {
  let best = { delimiter: NO_DELIMITER, score: 0 };
  for (const delimiter of DELIMITERS.filter((each) => text.includes(each))) {
    const lines = split(text, delimiter, 'sample');
    const { count } = usualWidth(lines);
    const header = lines[headerPosition(lines)]?.cells ?? [];
    const several = lines.filter(({ cells }) => cells.length > 1).length;
    // One column of decimal commas under its name is not two columns under a title.
    const splitsNumbers = lines[0]?.cells.length === 1 && header.every((cell) => /^-?[\d.]+$/.test(cell));
    const score = header.length > 1 && several * 2 >= lines.length && !splitsNumbers ? count / lines.length : 0;
    if (score > best.score) best = { delimiter, score };
  }
  return best.delimiter;
}

/** Titles and remarks above the header fill fewer cells than it does. */
function headerPosition(lines: readonly Line[]): number {
  const { width } = usualWidth(lines);
  const fullest = lines.slice(0, SAMPLE_LINES).reduce((most, line) => Math.max(most, usedWidth(line)), 0);
  const isHeader = (line: Line): boolean => {
    const used = usedWidth(line);
    const remark = line.cells[0]?.startsWith('#') && line.cells.length !== width;
    return !remark && (used === fullest || (used > 1 && used * 2 > Math.min(width, fullest)));
  };
  return Math.max(0, lines.slice(0, MOST_TITLE_LINES).findIndex(isHeader));
}
