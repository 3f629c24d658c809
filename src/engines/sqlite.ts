import initSqlJs, { type Database, type SqlJsConfig } from 'sql.js';
import { DONE, type Outcome } from '../sql/outcome.ts';
import { classify, type Driver, type ErrorPatterns, failure } from './driver.ts';
import { memoryImage, memoryOf } from './images.ts';
import { type ColumnFunctions, ResultReader } from './sqlite-values.ts';

export interface SqliteAssets {
  /** `sql-wasm.wasm` */
  readonly wasm: Uint8Array;
}

/** SQLite gives nearly every error the same code, so the message decides. */
const ERRORS: ErrorPatterns = [
  [/^(near ".*": syntax error|incomplete input|unrecognized token|unknown join type)/s, 'syntax'],
  [/^((\w+( KEY| NULL)? )?constraint failed|cannot store \w+ value)/, 'constraint'],
  [/^(cannot (commit|rollback)|no such savepoint)|(within|inside) a transaction$/, 'transaction'],
  // This build has no files, and few of the optional modules.
  [/^(no such module|unable to open database)/, 'unimplemented'],
  [/^(no such |ambiguous |duplicate |circular reference|unknown column|unknown database)/, 'name'],
  [/already exists$|has no column named|^cannot join using|^there is already|^use DROP|is circularly defined/, 'name'],
  [
    /(ORDER|GROUP) BY term (out of range|does not match)|^no tables specified|^ON CONFLICT clause does not|because it is a view/,
    'name',
  ],
  [/^(misuse of|aggregate functions are not allowed|HAVING clause on|a GROUP BY clause is required)/, 'grouping'],
  [/^(wrong number of arg|row value misused|sub-select returns|SELECTs to the left|all VALUES must)/, 'type'],
  [/values for \d+ columns|values were supplied|columns assigned \d+ values|^expected \d+ columns|^IN\(/, 'type'],
  [/^integer overflow/, 'range'],
  [/^datatype mismatch/, 'cast'],
  [/^(ESCAPE expression|malformed JSON|bad JSON path)|must be a (positive|non-negative) (integer|number)/, 'domain'],
  [
    /too (big|large|many|complex|deep)|^at most \d+ tables|out of memory|stack overflow|disk is full|Recursion limit/,
    'limit',
  ],
  [/not (currently )?supported|^unsupported /, 'unimplemented'],
  [/disk image is malformed|^internal |malformed database schema|^no query solution/, 'crash'],
  [
    /may not be used|should come after|is required before|may not have|requires one ORDER BY|must have exactly one/,
    'syntax',
  ],
  [
    /recursive (reference|table|aggregate|queries)|prohibited in|more than one primary key|is not constant|^cannot (override|use)/,
    'syntax',
  ],
];

function execute(database: Database, reader: ResultReader, sql: string): Outcome {
  try {
    let outcome: Outcome = DONE;
    for (const statement of database.iterateStatements(sql)) outcome = reader.read(statement);
    return outcome;
  } catch (thrown) {
    // sql.js reports SQLite's errors as plain Errors. Anything else is a trap in the WebAssembly.
    if (!(thrown instanceof Error) || thrown.name !== 'Error') throw thrown;
    return failure(classify(thrown.message, ERRORS), thrown.message);
  }
}

/** sql.js makes its decoder as it starts, and a default one drops U+FEFF from the front of every name. */
function keepingByteOrderMarks<Result>(start: () => Result): Result {
  const Default = globalThis.TextDecoder;
  globalThis.TextDecoder = class extends Default {
    constructor() {
      super('utf-8', { ignoreBOM: true });
    }
  };
  try {
    return start();
  } finally {
    globalThis.TextDecoder = Default;
  }
}

/** Files lie outside SQLite's memory, where neither an image nor a reset reaches them. */
const MAY_USE_FILES = /\b(attach(?!\s+(database\s+)?'(:memory:)?'\s+as)|vacuum\s.*\binto|temp_store)\b/is;
const ONLY_ON_TABLES = /^(insert|select|update|delete|create)\b/i;

type Library = Awaited<ReturnType<typeof initSqlJs>> & ColumnFunctions & { _sqlite3_close_v2(handle: number): number };

/** sql.js starts once in a thread, and after that gives the same library again. */
const memories = new WeakMap<Library, WebAssembly.Memory>();

async function startLibrary(wasm: Uint8Array, init: Initialiser): Promise<Library> {
  const module = await WebAssembly.compile(wasm as Uint8Array<ArrayBuffer>);
  let memory: WebAssembly.Memory | undefined;
  const instantiateWasm = (imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): object => {
    void WebAssembly.instantiate(module, imports).then((instance) => {
      memory = memoryOf(instance.exports);
      done(instance);
    });
    return {};
  };
  // The old extension functions would replace SQLite's own: LOG(100) would be 4.6.
  const config = { instantiateWasm, useOldExtensionFunctions: false } as SqlJsConfig;
  const library = (await keepingByteOrderMarks(() => init(config))) as Library;
  if (memory) memories.set(library, memory);
  return library;
}

type Initialiser = (config: SqlJsConfig) => ReturnType<typeof initSqlJs>;

export async function startSqlite(assets: SqliteAssets, init: Initialiser = initSqlJs): Promise<Driver> {
  const library = await startLibrary(assets.wasm, init);
  const memory = memories.get(library);
  if (!memory) throw new Error('sql.js was started elsewhere in this thread.');
  const reader = new ResultReader(library, memory);
  // sql.js would name a file of its own.
  class InMemory extends library.Database {
    declare readonly db: number;
  }
  Object.defineProperty(InMemory.prototype, 'filename', { get: () => ':memory:', set() {} });
  const open = (): InMemory => new InMemory().run('PRAGMA temp_store = MEMORY') as InMemory;
  let database = open();
  let usedFiles = false;
  const version = String(database.exec('SELECT sqlite_version()')[0]?.values[0]?.[0]);
  return {
    info: { product: 'SQLite', version, profile: 'sqlite' },
    execute(sql) {
      usedFiles ||= !ONLY_ON_TABLES.test(sql) && MAY_USE_FILES.test(sql);
      return execute(database, reader, sql);
    },
    reset() {
      if (usedFiles) throw new Error('Only a new start removes the files.');
      library._sqlite3_close_v2(database.db);
      database = open();
    },
    keep() {
      const image = usedFiles ? undefined : memoryImage(memory);
      return () => {
        if (!image || usedFiles) return false;
        image();
        // SQLite cannot be given a seed, so its random numbers are moved on instead.
        execute(database, reader, `SELECT length(randomblob(${Math.ceil(Math.random() * 1e6)}))`);
        return true;
      };
    },
  };
}
