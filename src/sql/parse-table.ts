/** The columns, constraints and options of CREATE TABLE. */
import type { Cursor } from './cursor.ts';
import { parseExpression } from './parse-expression.ts';
import { isNameLike, parseName, parseNames, parseTableName, parseType } from './parse-names.ts';
import { POWER } from './precedence.ts';
import { words } from './reserved.ts';
import type { ColumnDefinition, Constraint, Name, ReferentialAction } from './tree.ts';

const TABLE_CONSTRAINTS = words('CONSTRAINT PRIMARY UNIQUE CHECK FOREIGN');
const NOT_A_TYPE = words('AS CHECK COLLATE CONSTRAINT DEFAULT GENERATED NOT NULL PRIMARY REFERENCES UNIQUE');

/** Options that ask for what a database with such clauses does anyway. */
const NEUTRAL_OPTIONS = words('ENGINE=INNODB CHARSET=UTF8MB4 COLLATE=UTF8MB4_GENERAL_CI');

export interface TableElements {
  readonly columns: ColumnDefinition[];
  readonly constraints: Constraint[];
}

export function parseTableElements(cursor: Cursor): TableElements {
  const elements: TableElements = { columns: [], constraints: [] };
  if (cursor.at('(') && [')', 'LIKE'].includes(cursor.peek().key))
    cursor.unsupported('a table without columns of its own');
  cursor.bracketedList(() => {
    if (TABLE_CONSTRAINTS.has(cursor.token.key)) elements.constraints.push(parseTableConstraint(cursor));
    else if (startsIndex(cursor)) skipIndex(cursor);
    else elements.columns.push(parseColumn(cursor, elements.constraints));
    if (cursor.token.type === 'word') refuseClause(cursor);
  });
  while (cursor.token.type === 'word') skipOption(cursor);
  return elements;
}

/** Engines differ so widely in what a definition may hold that an unknown word is not surely wrong. */
function refuseClause(cursor: Cursor): never {
  const clause =
    cursor.at('ON') || cursor.at('WITHOUT') ? `${cursor.token.key} ${cursor.peek().key}` : cursor.token.key;
  return cursor.unsupported(`${clause} in the definition of a table`);
}

function requireStorageClauses(cursor: Cursor): void {
  if (!cursor.dialect.accepts('storage-clauses')) cursor.fail(`This dialect does not have ${cursor.token.key} here.`);
}

/** `KEY k (a)`, and not a column such as `key VARCHAR(5)`. */
function startsIndex(cursor: Cursor): boolean {
  if (!cursor.at('KEY') && !cursor.at('INDEX')) return false;
  return cursor.peek().key === '(' || (cursor.peek(2).key === '(' && isNameLike(cursor.peek(3)));
}

function skipIndex(cursor: Cursor): void {
  requireStorageClauses(cursor);
  cursor.advance();
  if (!cursor.at('(')) parseName(cursor);
  parseKeyColumns(cursor);
}

function skipOption(cursor: Cursor): void {
  if (!['ENGINE', 'DEFAULT', 'CHARSET', 'COLLATE', 'COMMENT'].includes(cursor.token.key)) refuseClause(cursor);
  requireStorageClauses(cursor);
  const { from } = cursor.token;
  cursor.take('DEFAULT');
  const option = cursor.takeAll('CHARACTER', 'SET') ? 'CHARSET' : cursor.advance().key;
  cursor.take('=');
  const setting = `${option}=${cursor.advance().text.toUpperCase()}`;
  if (option !== 'COMMENT' && !NEUTRAL_OPTIONS.has(setting))
    cursor.unsupported(`the table option ${setting}`, cursor.since(from));
  cursor.take(',');
}

function parseKeyColumns(cursor: Cursor): Name[] {
  if (cursor.token.type === 'word') refuseClause(cursor);
  return cursor.bracketedList(() => {
    const name = parseName(cursor);
    return cursor.at(',') || cursor.at(')') ? name : cursor.unsupported('a key that is more than a list of columns');
  });
}

function parseTableConstraint(cursor: Cursor): Constraint {
  const { from } = cursor.token;
  if (cursor.take('CONSTRAINT')) {
    if (TABLE_CONSTRAINTS.has(cursor.token.key)) requireStorageClauses(cursor);
    else parseName(cursor);
  }
  if (cursor.takeAll('PRIMARY', 'KEY'))
    return { kind: 'primary-key', columns: parseKeyColumns(cursor), span: cursor.since(from) };
  if (cursor.take('CHECK'))
    return { kind: 'check', condition: cursor.bracketed(parseExpression), span: cursor.since(from) };
  if (cursor.take('UNIQUE')) {
    if (isNameLike(cursor.token) && !cursor.at('NULLS')) {
      requireStorageClauses(cursor);
      cursor.takeOne('KEY', 'INDEX');
      if (!cursor.at('(')) parseName(cursor);
    }
    return { kind: 'unique', columns: parseKeyColumns(cursor), span: cursor.since(from) };
  }
  if (!cursor.takeAll('FOREIGN', 'KEY')) refuseClause(cursor);
  const columns = parseKeyColumns(cursor);
  cursor.expect('REFERENCES');
  return { ...parseReferences(cursor, columns), span: cursor.since(from) };
}

function parseReferences(cursor: Cursor, columns: readonly Name[]): Constraint {
  const table = parseTableName(cursor);
  const referenced = cursor.at('(') && { referenced: parseNames(cursor) };
  const actions: { onDelete?: ReferentialAction; onUpdate?: ReferentialAction } = {};
  for (;;) {
    const event = cursor.takeOne('ON DELETE', 'ON UPDATE');
    if (!event) return { kind: 'references', columns, table, ...referenced, ...actions };
    actions[event === 'ON DELETE' ? 'onDelete' : 'onUpdate'] =
      cursor.takeOne('NO ACTION', 'RESTRICT', 'CASCADE', 'SET NULL', 'SET DEFAULT') ??
      cursor.expected('an action such as CASCADE');
  }
}

function parseColumn(cursor: Cursor, constraints: Constraint[]): ColumnDefinition {
  const { from } = cursor.token;
  const column: { -readonly [Key in keyof ColumnDefinition]: ColumnDefinition[Key] } = { name: parseName(cursor) };
  if (isNameLike(cursor.token) && !NOT_A_TYPE.has(cursor.token.key)) column.type = parseType(cursor);
  for (;;) {
    const start = cursor.token.from;
    if (cursor.take('CONSTRAINT')) parseName(cursor);
    const constraint = parseColumnConstraint(cursor, [column.name]);
    if (constraint) constraints.push({ ...constraint, inline: true, span: cursor.since(start) });
    else if (cursor.takeAll('NOT', 'NULL')) column.notNull = true;
    else if (cursor.take('DEFAULT')) column.default = parseExpression(cursor, POWER.bits);
    else if (cursor.take('AUTOINCREMENT')) column.generated = 'AUTOINCREMENT';
    else if (cursor.take('AUTO_INCREMENT')) column.generated = 'AUTO_INCREMENT';
    else if (cursor.takeOne('GENERATED BY DEFAULT AS IDENTITY', 'GENERATED ALWAYS AS IDENTITY')) {
      if (cursor.at('(')) cursor.unsupported('the options of an identity column');
      column.generated = 'IDENTITY';
    } else if (cursor.at('COMMENT') && cursor.peek().type === 'string' && cursor.dialect.accepts('storage-clauses')) {
      cursor.advance();
      cursor.advance();
    } else if (!cursor.take('NULL')) return { ...column, span: cursor.since(from) };
  }
}

function parseColumnConstraint(cursor: Cursor, columns: readonly Name[]): Constraint | undefined {
  if (cursor.takeAll('PRIMARY', 'KEY')) return { kind: 'primary-key', columns };
  if (cursor.take('UNIQUE')) return { kind: 'unique', columns };
  if (cursor.take('CHECK')) return { kind: 'check', condition: cursor.bracketed(parseExpression) };
  return cursor.take('REFERENCES') ? parseReferences(cursor, columns) : undefined;
}
