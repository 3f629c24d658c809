/** The types that a column of a file can have, and how each reads a cell. */

/** With a label for each, to show in a menu. */
export const COLUMN_TYPES = {
  integer: 'Integer',
  decimal: 'Decimal (1,234.5)',
  'decimal-comma': 'Decimal (1.234,5)',
  float: 'Floating point',
  boolean: 'Boolean',
  date: 'Date',
  'date-day-first': 'Date (day first)',
  'date-month-first': 'Date (month first)',
  text: 'Text',
} as const;

export type ColumnType = keyof typeof COLUMN_TYPES;

/** What spreadsheets and statistics programs write for a missing value. In a text column these stay text. */
export function isMissing(cell: string): boolean {
  return cell.length <= 4 && /^(null|na|n\/a|#n\/a|\\N|nan|none|-)$/i.test(cell);
}

const MOST_DIGITS = 38;
const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const TRUTHS = new Map(
  Object.entries({
    true: 'TRUE',
    false: 'FALSE',
    yes: 'TRUE',
    no: 'FALSE',
    t: 'TRUE',
    f: 'FALSE',
    1: 'TRUE',
    0: 'FALSE',
  }),
);

const numberPattern = (group: string, point: string): RegExp =>
  new RegExp(
    `^([+\\-\u2212]?)(\\d*|[1-9]\\d{0,2}(?:[${group}]\\d{3})+|[1-9]\\d?(?:[${group}]\\d\\d)+[${group}]\\d{3})(?:${point}(\\d+))?$`,
  );
const SPACES = " \u00a0\u202f\u2009'\u2019";
const WITH_POINT = numberPattern(`,${SPACES}`, '\\.');
const WITH_COMMA = numberPattern(`.${SPACES}`, ',');

/** Most numbers are written just as SQL has them. */
const PLAIN_INTEGER = /^(?:0|-?[1-9]\d{0,14})$/;
const PLAIN_DECIMAL = /^-?(?:0|[1-9]\d{0,14})\.\d{1,15}$/;

export function isPlainNumber(cell: string): boolean {
  return PLAIN_INTEGER.test(cell) || PLAIN_DECIMAL.test(cell);
}

function decimal(cell: string, pattern: RegExp): string | undefined {
  if (PLAIN_INTEGER.test(cell) || (pattern === WITH_POINT && PLAIN_DECIMAL.test(cell))) return cell;
  const [, sign, whole = '', fraction = ''] = (cell.length <= 2 * MOST_DIGITS && pattern.exec(cell)) || [];
  const digits = whole.replace(/\D/g, '');
  if (digits + fraction === '' || digits.length + fraction.length > MOST_DIGITS) return undefined;
  return `${sign === '' || sign === '+' ? '' : '-'}${BigInt(digits)}${fraction && `.${fraction}`}`;
}

function integer(cell: string): string | undefined {
  if (PLAIN_INTEGER.test(cell)) return cell;
  const text = /[.,]/.test(cell) ? undefined : decimal(cell, WITH_POINT);
  return text !== undefined && BigInt.asIntN(64, BigInt(text)) === BigInt(text) ? text : undefined;
}

function float(cell: string): string | undefined {
  const [mantissa = '', exponent = '0', ...more] = cell.split(/e/i);
  const digits = decimal(cell.length > mantissa.length ? mantissa.replace(',', '.') : mantissa, WITH_POINT);
  const value =
    digits !== undefined && more.length === 0 && /^[+-]?\d+$/.test(exponent)
      ? Number(`${digits}e${exponent}`)
      : Number.NaN;
  return Number.isFinite(value) ? value.toExponential() : undefined;
}

function isoDate(year: string | undefined, month: string | undefined, day: string | undefined): string | undefined {
  if (!year || !month || !day) return undefined;
  const named = MONTHS.findIndex((name) => month.length >= 3 && name.startsWith(month.toLowerCase())) + 1;
  const text = `${year}-${String(named || month).padStart(2, '0')}-${day.padStart(2, '0')}`;
  const time = /^\d{4}-\d\d-\d\d$/.test(text) && year !== '0000' ? Date.parse(text) : Number.NaN;
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(text) ? text : undefined;
}

/** Spreadsheets add midnight to a date. */
function dateParts(cell: string): string[] {
  if (cell.length > 40) return [];
  const bare = cell.replace(/[ T](0?0:00(:00(\.0+)?)?Z?|12:00(:00)? AM)$/, '').replace(/(?<=\d)(st|nd|rd|th)\b/, '');
  const parts = bare.replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i, '').split(/[-/., ]+/);
  return parts.length === 3 ? parts : [];
}

/** The spellings that leave no doubt: the year first, or the month by name. */
function date(cell: string): string | undefined {
  const [first = '', second = '', third] = dateParts(cell);
  if (/^\d{4}$/.test(first)) return isoDate(first, second, third);
  if (/^\p{L}/u.test(first)) return isoDate(third, first, second);
  return /^\p{L}/u.test(second) ? isoDate(third, second, first) : undefined;
}

/** A year of two digits is taken to lie between 1969 and 2068. */
function orderedDate(cell: string, dayFirst: boolean): string | undefined {
  const [first, second, year = ''] = dateParts(cell);
  const fullYear = /^\d\d$/.test(year) ? (year < '69' ? '20' : '19') + year : year;
  return date(cell) ?? (dayFirst ? isoDate(fullYear, second, first) : isoDate(fullYear, first, second));
}

/** The type can read the cell. This saves spelling out its value. */
export function canRead(type: ColumnType, cell: string): boolean {
  if (type === 'float' && isPlainNumber(cell)) return true;
  return READERS[type](cell) !== undefined;
}

/** Each gives the value in SQL's spelling, without quotes, or nothing if the cell is not of the type. */
export const READERS: Record<ColumnType, (cell: string) => string | undefined> = {
  integer,
  decimal: (cell) => decimal(cell, WITH_POINT),
  'decimal-comma': (cell) => decimal(cell, WITH_COMMA),
  float,
  boolean: (cell) => TRUTHS.get(cell.toLowerCase()),
  date,
  'date-day-first': (cell) => orderedDate(cell, true),
  'date-month-first': (cell) => orderedDate(cell, false),
  text: (cell) => cell,
};
