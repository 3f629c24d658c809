/** Reads SQLite's results through its C interface. sql.js would take every integer through text and a BigInt. */
import type { Statement } from 'sql.js';
import type { Outcome, Row, Value } from '../sql/outcome.ts';
import { bytesValue, floatValue, RowCollector } from './driver.ts';

export type ColumnFunctions = Record<
  `_sqlite3_column_${'type' | 'double' | 'text' | 'blob' | 'bytes'}`,
  (statement: number, column: number) => number
>;

// From sqlite3.h.
const SQLITE_INTEGER = 1;
const SQLITE_FLOAT = 2;
const SQLITE_TEXT = 3;
const SQLITE_BLOB = 4;

/** A default decoder drops U+FEFF from the front of every value. */
const UTF8 = new TextDecoder('utf-8', { ignoreBOM: true });

const STORAGE_CLASSES: Readonly<Record<string, string>> = { float: 'real', other: 'blob' };

/** Values have types in SQLite, and result columns have none: this lists the storage classes met, as `integer|real`. */
function columnType(rows: readonly Row[], position: number): string {
  const classes = new Set<string>();
  let last: string | undefined;
  for (const row of rows) {
    const kind = row[position]?.kind;
    if (kind && kind !== last) classes.add(STORAGE_CLASSES[kind] ?? kind);
    last = kind;
  }
  return [...classes].sort().join('|') || 'null';
}

/** The pointer is the first field of a statement, whose name differs from build to build. */
function pointerOf(statement: Statement): number {
  return Object.values(statement)[0];
}

const MOST_SHARED = 1000;

/** Equal values in a column are one object, which spares a long result most of its memory. */
class SharedValues {
  private readonly known = new Map<number | string, Value>();

  /** Once a column has shown that it varies, it is no longer looked up. */
  get(key: number | string, kind: 'integer' | 'text'): Value {
    const shares = this.known.size < MOST_SHARED;
    const known = shares && this.known.get(key);
    if (known) return known;
    const value = { kind, text: `${key}` };
    if (shares) this.known.set(key, value);
    return value;
  }
}

export class ResultReader {
  private heap = new Uint8Array();

  constructor(
    private readonly sqlite: ColumnFunctions,
    private readonly memory: WebAssembly.Memory,
  ) {}

  read(statement: Statement): Outcome {
    const result = new RowCollector();
    let more = statement.step();
    // After the first step, which may have prepared the statement again.
    const names = statement.getColumnNames();
    const pointer = more ? pointerOf(statement) : 0;
    const columns = names.map(() => new SharedValues());
    const valueAt = (shared: SharedValues, column: number): Value => this.value(pointer, column, shared);
    while (more) more = result.add(columns.map(valueAt)) && statement.step();
    return result.finish(names.map((name, at) => ({ name, type: columnType(result.rows, at) })));
  }

  private value(statement: number, column: number, shared: SharedValues): Value {
    const { sqlite } = this;
    switch (sqlite._sqlite3_column_type(statement, column)) {
      case SQLITE_INTEGER: {
        const number = sqlite._sqlite3_column_double(statement, column);
        if (Number.isSafeInteger(number)) return shared.get(number, 'integer');
        return { kind: 'integer', text: this.text(statement, column) };
      }
      case SQLITE_FLOAT:
        return floatValue(sqlite._sqlite3_column_double(statement, column));
      case SQLITE_TEXT:
        return shared.get(this.text(statement, column), 'text');
      case SQLITE_BLOB:
        return bytesValue(this.bytes(sqlite._sqlite3_column_blob(statement, column), statement, column));
      default:
        return null;
    }
  }

  private text(statement: number, column: number): string {
    return UTF8.decode(this.bytes(this.sqlite._sqlite3_column_text(statement, column), statement, column));
  }

  private bytes(start: number, statement: number, column: number): Uint8Array {
    const length = this.sqlite._sqlite3_column_bytes(statement, column);
    // The memory's growth empties the views of it.
    if (this.heap.length === 0) this.heap = new Uint8Array(this.memory.buffer);
    return this.heap.subarray(start, start + length);
  }
}
