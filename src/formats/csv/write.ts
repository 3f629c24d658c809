import type { Table, Value } from '../../sql/outcome.ts';

const NUMBERS = ['integer', 'decimal', 'float'];

/** An apostrophe keeps a spreadsheet from running text as a formula. */
function textField(text: string): string {
  const inert = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/.test(text) ? `'${text}` : text;
  return /^$|^\s|\s$|[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

function field(value: Value): string {
  if (value === null) return '';
  return NUMBERS.includes(value.kind) && /^[\d.eE+-]+$/.test(value.text) ? value.text : textField(value.text);
}

/** NULL is an empty field, and the empty string is `""`. The byte-order mark tells Excel that this is UTF-8. */
export function tableToCsv({ columns, rows }: Table): string {
  const lines = [columns.map(({ name }) => textField(name)), ...rows.map((row) => row.map(field))];
  return `\ufeff${lines.map((fields) => `${fields.join(',')}\r\n`).join('')}`;
}
