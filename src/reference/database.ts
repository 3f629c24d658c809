/** One database inside Prolog, seen under one set of choices. */
import { type Parsed, parseStatement } from '../sql/index.ts';
import { DONE, type Outcome, type Table } from '../sql/outcome.ts';
import type { Settings } from '../sql/settings.ts';
import type { Query, Statement } from '../sql/tree.ts';
import type { Bridge } from './bridge.ts';
import type { SlottedCatalog } from './decode-catalog.ts';
import { decodeDerivation, decodeTrace } from './decode-trace.ts';
import { decodeColumns, decodeError, decodeRow, decodeSpan, placed } from './decode-values.ts';
import { encodeQuery } from './encode-query.ts';
import { encodeAdoption, encodeChange, encodeReportedName } from './encode-statement.ts';
import type { OptionStore } from './options.ts';
import type { Database, Prediction, Source, TableSchema, Variation } from './reference.ts';
import { changesRowsOnly, looksLikeQuery } from './statement-kinds.ts';
import { argsOf, asCompound, asInteger, asList, asText, isCompound, type Term, term } from './terms.ts';
import type { Derivation, Descent, RowAddress, Trace } from './trace.ts';

export interface Machine extends SlottedCatalog {
  readonly bridge: Bridge;
  readonly options: OptionStore;
}

const NOTHING_FIRED = { rules: [], freedoms: [], approximate: false } as const;

const encodedQueries = new WeakMap<Query, Term>();

function encoded(query: Query): Term {
  const known = encodedQueries.get(query) ?? encodeQuery(query);
  encodedQueries.set(query, known);
  return known;
}

function encodeAddress({ step, row }: RowAddress): Term {
  return term('-', step, row);
}

function encodeDescents(descents: readonly Descent[]): Term {
  return descents.map((descent) => term('descent', encodeAddress(descent), descent.subquery));
}

function decodeAnswer(answer: Term | undefined, sql: string): Pick<Prediction, 'outcome' | 'ordering'> {
  if (answer === 'done') return { outcome: DONE };
  const { name, args } = asCompound(answer);
  if (name === 'sql_error') return { outcome: { error: decodeError(answer) } };
  if (name === 'unsupported') return { outcome: placed({ unsupported: asText(args[0]) }, decodeSpan(args[1])) };
  const columns = decodeColumns(args[0], sql);
  const decode = (rows: Term | undefined): Table['rows'] => asList(rows).map((row) => decodeRow(argsOf(row), columns));
  if (name === 'rows') return { outcome: { columns, rows: decode(args[1]) } };
  const groups = asList(args[1]).map(decode);
  const candidates = groups.flat();
  const offset = asInteger(args[2]);
  return {
    outcome: { columns, rows: candidates.slice(offset, offset + asInteger(args[3])) },
    ordering: { candidates, ranks: groups.flatMap((group, rank) => group.map(() => rank)), offset },
  };
}

export class PrologDatabase implements Database {
  constructor(
    private readonly machine: Machine,
    private readonly id: number,
    readonly settings: Settings,
  ) {}

  under(settings: Settings): Database {
    return new PrologDatabase(this.machine, this.id, settings);
  }

  execute(source: Source, variation: Variation = {}): Prediction {
    const parsed = this.parse(source);
    if (!('tree' in parsed)) return this.unparsed(source.sql, parsed);
    const mode = variation.errors?.replace('-', '_') ?? 'usual';
    const { tree } = parsed;
    const isQuery = tree.kind === 'query';
    const task = isQuery ? term('query', mode, encoded(tree)) : term('change', encodeChange(tree));
    const [answer, slots, points, approximate, open] = this.perform(task, variation);
    const rules: string[] = [];
    const consulted = [...parsed.consulted];
    for (const slot of asList(slots) as readonly number[]) {
      const rule = this.machine.ruleAt.get(slot);
      if (rule) rules.push(rule.id);
      else consulted.push(this.machine.choiceAt.get(slot)?.id ?? '');
    }
    return {
      ...decodeAnswer(answer, source.sql),
      isQuery,
      rules,
      consulted: parsed.consulted.length > 0 ? [...new Set(consulted)] : consulted,
      freedoms: asList(points)
        .map(argsOf)
        .map(([reason, count]) => ({ reason: asText(reason), count: asInteger(count) })),
      approximate: approximate === 'true',
      ...(open === 'none' ? {} : { open: asText(open) }),
    };
  }

  check(source: Source): Outcome {
    const query = this.query(source);
    return 'kind' in query
      ? decodeAnswer(this.perform(term('query', 'check', encoded(query)))[0], source.sql).outcome
      : query;
  }

  schema(): TableSchema[] {
    return asList(this.perform('schema')[0])
      .map(argsOf)
      .map(([name, kind, columns]) => ({
        name: asText(name),
        view: kind === 'view',
        columns: decodeColumns(columns, ''),
      }));
  }

  stale(): string[] {
    return asList(this.perform('stale')[0]).map((name) => asText(argsOf(name)[0]));
  }

  adopt(name: string, table: Table | null): void {
    this.perform(encodeAdoption(name, table));
  }

  spoil(source: Source): void {
    const parsed = this.parse(source);
    if (looksLikeQuery(source.sql, this.settings)) return;
    if (!('tree' in parsed)) this.spoilTables(source.sql, 'tables' in parsed ? parsed.tables : undefined);
    else if (parsed.tree.kind !== 'query') this.perform(term('spoil', encodeChange(parsed.tree)));
  }

  steps(source: Source, descents: readonly Descent[] = []): Trace {
    const query = this.query(source);
    if (!('kind' in query)) return { steps: [], ...query };
    const [trace] = this.perform(term('steps', encoded(query), encodeDescents(descents)));
    if (isCompound(trace, 'trace')) return decodeTrace(trace, source.sql, this.machine.ruleAt);
    return { steps: [], ...decodeAnswer(trace, source.sql).outcome };
  }

  why(source: Source, descents: readonly Descent[], address: RowAddress): Derivation[] {
    const query = this.query(source);
    if (!('kind' in query)) return [];
    const [found] = this.perform(term('why', encoded(query), encodeDescents(descents), encodeAddress(address)));
    return Array.isArray(found) ? found.map((each) => decodeDerivation(each, this.machine.ruleAt)) : [];
  }

  close(): void {
    this.machine.bridge.request(term('close', this.id));
  }

  private parse({ sql, tree }: Source): Parsed {
    return tree ? { tree, consulted: [] } : parseStatement(sql, this.settings);
  }

  private query(source: Source): Query | Exclude<Outcome, Table> {
    const parsed = this.parse(source);
    if (!('tree' in parsed)) return refusal(parsed);
    return parsed.tree.kind === 'query' ? parsed.tree : { unsupported: 'This statement is not a query.' };
  }

  private unparsed(sql: string, parsed: Exclude<Parsed, { tree: Statement }>): Prediction {
    const changed = 'tables' in parsed ? parsed.tables : undefined;
    const isQuery = looksLikeQuery(sql, this.settings);
    const outcome = refusal(parsed);
    if (!isQuery && 'unsupported' in outcome) this.spoilTables(sql, changed);
    return { outcome, isQuery, consulted: parsed.consulted, ...NOTHING_FIRED };
  }

  private spoilTables(sql: string, tables: readonly string[] | undefined): void {
    const what = changesRowsOnly(sql, this.settings) ? 'rows' : 'definition';
    this.perform(term('spoil', what, tables?.map(encodeReportedName) ?? (what === 'rows' ? 'all' : 'unknown')));
  }

  private perform(task: Term, { picks = [], nudge, speedUps }: Variation = {}): readonly Term[] {
    const { key, overrides } = this.machine.options.encode(this.settings);
    const variation = term('variation', picks, nudge ?? 0, speedUps ?? 'when_large');
    return argsOf(this.machine.bridge.request(term('in', this.id, key, overrides, variation, task)));
  }
}

/** Passing one of the parser's limits is not an error of SQL's. */
function refusal(parsed: Exclude<Parsed, { tree: Statement }>): Exclude<Outcome, Table> {
  if ('unsupported' in parsed) return placed({ unsupported: parsed.unsupported }, parsed.span);
  const { error } = parsed;
  return error.kind === 'limit' ? placed({ unsupported: error.message }, error.span) : { error };
}
