/** Names, as another dialect must be given them. */
import { isPortableName, mapNames, type Node, walk } from '../../sql/index.ts';
import type { Settings } from '../../sql/settings.ts';
import type { Name, Statement } from '../../sql/tree.ts';
import type { Direction } from './translate-queries.ts';

export const keyOf = ({ text }: Name): string => text.toLowerCase();

/** The names that the dialect has for the schema that it starts in. */
export function defaultSchemas({ 'default-schema': option }: Settings): string[] {
  return ['public', 'main'].filter((name) => option === name || option === 'any');
}

/** Quotes make case count in PostgreSQL only, so elsewhere they must not start to. */
export function requotedName(name: Name, { from, to }: Direction): Name {
  if (from === 'postgres') return name;
  const schema = name.schema && { schema: name.schema };
  if (isPortableName(name.text)) return { text: name.text, ...schema };
  return { text: to === 'postgres' ? keyOf(name) : name.text, quoted: 'yes', ...schema };
}

/** Where a table of WITH would then capture the name, the target's own default schema takes its place. */
export function withoutDefaultSchema(statement: Statement, from: Settings, to: Settings): Statement {
  const [usual, [replacement]] = [defaultSchemas(from), defaultSchemas(to)];
  const common = new Set<string>();
  walk(statement, (node) => {
    for (const { name } of ('with' in node && node.with?.tables) || []) common.add(keyOf(name));
  });
  return mapNames(statement, (name) => {
    const { schema, ...bare } = name;
    if (!schema || !usual.includes(keyOf(schema))) return name;
    if (!common.has(keyOf(name))) return bare;
    return replacement ? { ...bare, schema: { text: replacement } } : name;
  });
}

/** The names that a part of a statement gives to columns. */
export function declaredColumns(node: Node): readonly Name[] {
  switch (node.kind) {
    case 'create-table':
      return node.columns.map(({ name }) => name);
    case 'create-view':
    case 'create-table-as':
      return node.columns ?? [];
    case 'alter-table':
      return node.alterations.flatMap((each) =>
        'definition' in each ? [each.definition.name] : each.action === 'RENAME COLUMN' ? [each.name] : [],
      );
    case 'item':
      return node.alias ? [node.alias] : [];
    default:
      return ('with' in node && node.with?.tables.flatMap(({ columns }) => columns ?? [])) || [];
  }
}
