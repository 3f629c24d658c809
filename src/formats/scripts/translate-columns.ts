/** Respells the definition of a column, all but its numbering. */
import type { ColumnDefinition, Expression, TypeName } from '../../sql/tree.ts';
import type { Direction } from './translate-queries.ts';
import { columnType } from './translate-types.ts';

const TEXT: TypeName = { name: 'TEXT', parameters: [] };

export class ColumnTranslator {
  /** The names of the enumerated types, in upper case. Their columns become TEXT. */
  readonly enumerations = new Set<string>();

  constructor(private readonly direction: Direction) {}

  type(type: TypeName): TypeName {
    const name = type.name.replace(/^(PUBLIC|MAIN)\./, '');
    return this.enumerations.has(name) ? TEXT : columnType({ ...type, name }, this.direction.from, this.direction.to);
  }

  column(written: ColumnDefinition, inKey: boolean, notes: string[]): ColumnDefinition {
    const { name, notNull, computed, collation, span } = written;
    const type = this.typeOf(written, inKey, notes);
    const value = written.default && portableDefault(written.default);
    if (written.default && !value) notes.push(`The default of ${name.text} calls a function, and was left out.`);
    if (collation) notes.push(`${collation} of ${name.text} was left out, so its text may compare otherwise.`);
    return {
      name,
      span,
      type,
      notNull,
      default: value && asStored(value, type),
      computed: computed && { expression: computed.expression, storage: this.storage(computed.storage) },
    };
  }

  private typeOf({ name, type, computed }: ColumnDefinition, inKey: boolean, notes: string[]): TypeName | undefined {
    const { to } = this.direction;
    if (!type && computed && (to === 'sqlite' || to === 'duckdb')) return undefined;
    if (!type) notes.push(`${name.text} has no type, and was made TEXT.`);
    const nearest = this.type(type ?? TEXT);
    return to === 'mysql' && nearest.name === 'TEXT' && inKey ? { name: 'VARCHAR', parameters: [255] } : nearest;
  }

  /** It changes no answer. DuckDB stores no such column, and PostgreSQL before 18 has no other kind. */
  private storage(written: 'STORED' | 'VIRTUAL' | undefined): typeof written {
    const { to } = this.direction;
    return to === 'duckdb' ? 'VIRTUAL' : to === 'postgres' ? 'STORED' : written;
  }
}

/** A function that the other dialect lacks would cost the whole table, for the sake of a default. */
function portableDefault(value: Expression): Expression | undefined {
  if (value.kind === 'cast' && (value.operand.kind === 'string' || value.operand.kind === 'null')) return value.operand;
  if (value.kind !== 'call') return value;
  const [argument, more] = value.args;
  const isNow =
    value.name === 'DATETIME'
      ? argument?.kind === 'string' && argument.value === 'now' && !more
      : ['NOW', 'CURRENT_TIMESTAMP'].includes(value.name);
  return isNow ? { kind: 'call', name: 'CURRENT_TIMESTAMP', args: [] } : undefined;
}

/** Dialects whose truth values are numbers write either for both. */
export function asStored(value: Expression, type: TypeName | undefined): Expression {
  if (type?.name === 'BOOLEAN' && value.kind === 'number' && /^[01]$/.test(value.text))
    return { kind: 'boolean', value: value.text === '1' };
  return value.kind === 'boolean' && /INT/.test(type?.name ?? '')
    ? { kind: 'number', text: value.value ? '1' : '0' }
    : value;
}
