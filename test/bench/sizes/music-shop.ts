/** A made-up music shop with the shape and size of the Chinook sample database: 11 tables with keys, 15,600 rows. */
import { Random, times } from '../../../src/fuzz/random.ts';

export interface ShopStyle {
  readonly rowsPerInsert: number;
  /** `brackets` is SQLite's spelling, with DATETIME and NVARCHAR. All engines read `portable`. */
  readonly spelling: 'brackets' | 'portable';
  /** Of the usual number of rows. */
  readonly scale?: number;
}

type Cell = (row: number, random: Random) => string | number;

interface ShopTable {
  readonly name: string;
  readonly rows: number;
  /** How many of the first columns form the primary key. */
  readonly keyWidth?: number;
  readonly columns: readonly (readonly [name: string, type: string, cell: Cell, parent?: string])[];
}

const WORDS = "Blue Night River Don''t Stone Café Light Heart Road Summer Wild Little Fire Rain São Love".split(' ');

const words =
  (least: number, most: number): Cell =>
  (_, random) =>
    `'${times(random.between(least, most), () => random.pick(WORDS)).join(' ')}'`;
const often =
  (cell: Cell): Cell =>
  (row, random) =>
    random.chance(0.75) ? cell(row, random) : 'NULL';
const between =
  (least: number, most: number): Cell =>
  (_, random) =>
    random.between(least, most);
const digits: Cell = (_, random) => `'${random.between(10_000, 99_999)}'`;
const price: Cell = (_, random) => (random.chance(0.9) ? '0.99' : '1.99');
const day: Cell = (row) => `'${new Date(Date.UTC(2021, 0, 1 + 4 * row)).toISOString().slice(0, 10)} 00:00:00'`;

function tables(scale: number): ShopTable[] {
  const sizes: Record<string, number> = {};
  const table = (name: string, rows: number, ...columns: ShopTable['columns']): ShopTable => {
    sizes[name] = rows < 30 ? rows : Math.ceil(rows * scale);
    return { name, rows: sizes[name], columns: [[`${name}Id`, 'INTEGER NOT NULL', (row) => row], ...columns] };
  };
  const to = (parent: string) => [`${parent}Id`, 'INTEGER NOT NULL', between(1, sizes[parent] ?? 1), parent] as const;
  const address = (prefix: string): ShopTable['columns'] => [
    [`${prefix}Address`, 'NVARCHAR(70)', words(2, 4)],
    [`${prefix}City`, 'NVARCHAR(40)', words(1, 2)],
    [`${prefix}State`, 'NVARCHAR(40)', often(words(1, 1))],
    [`${prefix}Country`, 'NVARCHAR(40)', words(1, 1)],
    [`${prefix}PostalCode`, 'NVARCHAR(10)', often(digits)],
  ];
  const person: ShopTable['columns'] = [
    ['FirstName', 'NVARCHAR(20) NOT NULL', words(1, 1)],
    ['LastName', 'NVARCHAR(20) NOT NULL', words(1, 2)],
    ...address(''),
    ['Phone', 'NVARCHAR(24)', digits],
  ];
  const named = (name: string, rows: number): ShopTable => table(name, rows, ['Name', 'NVARCHAR(120)', words(1, 4)]);
  return [
    named('Genre', 25),
    named('MediaType', 5),
    named('Artist', 275),
    table('Album', 347, ['Title', 'NVARCHAR(160) NOT NULL', words(2, 6)], to('Artist')),
    table(
      'Track',
      3503,
      ['Name', 'NVARCHAR(200) NOT NULL', words(1, 5)],
      to('Album'),
      to('MediaType'),
      to('Genre'),
      ['Composer', 'NVARCHAR(220)', often(words(2, 6))],
      ['Milliseconds', 'INTEGER NOT NULL', between(60_000, 600_000)],
      ['Bytes', 'INTEGER', between(1_000_000, 20_000_000)],
      ['UnitPrice', 'NUMERIC(10,2) NOT NULL', price],
    ),
    table(
      'Employee',
      8,
      ...person,
      ['ReportsTo', 'INTEGER', (row) => row >> 1 || 'NULL', 'Employee'],
      ['HireDate', 'DATETIME', day],
    ),
    table('Customer', 59, ...person, to('Employee')),
    table('Invoice', 412, to('Customer'), ['InvoiceDate', 'DATETIME NOT NULL', day], ...address('Billing'), [
      'Total',
      'NUMERIC(10,2) NOT NULL',
      (_, random) => (0.99 * random.between(1, 25)).toFixed(2),
    ]),
    table(
      'InvoiceLine',
      2240,
      to('Invoice'),
      to('Track'),
      ['UnitPrice', 'NUMERIC(10,2) NOT NULL', price],
      ['Quantity', 'INTEGER NOT NULL', between(1, 2)],
    ),
    named('Playlist', 18),
    {
      name: 'PlaylistTrack',
      rows: Math.ceil(8715 * scale),
      keyWidth: 2,
      columns: [
        ['PlaylistId', 'INTEGER NOT NULL', (row) => 1 + (row % 18), 'Playlist'],
        ['TrackId', 'INTEGER NOT NULL', (row) => 1 + 7 * Math.floor(row / 18), 'Track'],
      ],
    },
  ];
}

export function musicShop({ rowsPerInsert, spelling, scale = 1 }: ShopStyle): string {
  const random = new Random(1, 0);
  const spell = (name: string): string => (spelling === 'brackets' ? `[${name}]` : name);
  const typed = (type: string): string =>
    spelling === 'brackets' ? type : type.replace('NVARCHAR', 'VARCHAR').replace('DATETIME', 'TIMESTAMP');
  const all = tables(scale);
  const definitions = all.flatMap(({ name, columns, keyWidth = 1 }) => {
    const key = columns.slice(0, keyWidth).map(([column]) => spell(column));
    const links = columns.flatMap(([column, , , parent]) => (parent ? [{ column, parent }] : []));
    const parts = [
      ...columns.map(([column, type]) => `${spell(column)} ${typed(type)}`),
      `CONSTRAINT ${spell(`PK_${name}`)} PRIMARY KEY (${key.join(', ')})`,
      ...links.map(
        ({ column, parent }) =>
          `FOREIGN KEY (${spell(column)}) REFERENCES ${spell(parent)} (${spell(`${parent}Id`)}) ON DELETE NO ACTION`,
      ),
    ];
    return [
      `CREATE TABLE ${spell(name)} (\n    ${parts.join(',\n    ')}\n)`,
      ...links.map(
        ({ column }) => `CREATE INDEX ${spell(`IFK_${name}${column}`)} ON ${spell(name)} (${spell(column)})`,
      ),
    ];
  });
  const inserts = all.flatMap(({ name, columns, rows }) => {
    const head = `INSERT INTO ${spell(name)} (${columns.map(([column]) => spell(column)).join(', ')}) VALUES`;
    const tuples = times(rows, (at) => `(${columns.map(([, , cell]) => cell(at + 1, random)).join(', ')})`);
    // DuckDB lets no row refer to another of the same statement.
    const step = columns.some(([, , , parent]) => parent === name) ? 1 : rowsPerInsert;
    return times(
      Math.ceil(rows / step),
      (at) => `${head}${step > 1 ? '\n    ' : ' '}${tuples.slice(at * step, (at + 1) * step).join(',\n    ')}`,
    );
  });
  return `${[...definitions, ...inserts].join(';\n')};\n`;
}

/** What a course asks of it. Each takes a number, so that no run repeats another. */
export const SHOP_QUERIES: readonly ((number: number) => string)[] = [
  (n) => `SELECT Name, Milliseconds FROM Track WHERE Milliseconds > ${590_000 + n} ORDER BY Milliseconds DESC`,
  (n) => `SELECT BillingCountry, SUM(Total) FROM Invoice WHERE InvoiceId > ${n} GROUP BY BillingCountry`,
  (n) =>
    `SELECT g.Name, COUNT(*) AS tracks, AVG(t.UnitPrice) FROM Track t JOIN Genre g ON g.GenreId = t.GenreId
     WHERE t.TrackId > ${n} GROUP BY g.GenreId, g.Name ORDER BY tracks DESC`,
  (n) =>
    `SELECT a.ArtistId, SUM(l.UnitPrice * l.Quantity) AS sold FROM InvoiceLine l JOIN Track t ON t.TrackId = l.TrackId
     JOIN Album b ON b.AlbumId = t.AlbumId JOIN Artist a ON a.ArtistId = b.ArtistId
     WHERE l.InvoiceLineId > ${n} GROUP BY a.ArtistId ORDER BY sold DESC LIMIT 10`,
  (n) => `SELECT COUNT(*) FROM Track WHERE TrackId > ${n} AND TrackId NOT IN (SELECT TrackId FROM InvoiceLine)`,
  (n) => `SELECT TrackId, Milliseconds / 60000 AS minutes FROM Track WHERE AlbumId = ${1 + n}`,
];

/** A CSV file of sales. */
export function salesFile(rows: number): string {
  const random = new Random(2, 0);
  const line = (at: number): string =>
    [
      at + 1,
      new Date(Date.UTC(2024, 0, random.between(1, 366))).toISOString().slice(0, 10),
      `${random.pick(WORDS)} ${random.pick(WORDS)}`,
      random.between(1, 40),
      (random.between(100, 99_999) / 100).toFixed(2),
    ].join();
  return ['id,day,product,quantity,amount', ...times(rows, line)].join('\n');
}
