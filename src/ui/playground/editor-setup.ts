/** CodeMirror, configured for SQL. */
import { autocompletion, type CompletionSource, completionKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { keywordCompletionSource, PostgreSQL, SQLDialect, schemaCompletionSource } from '@codemirror/lang-sql';
import { bracketMatching, HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { type Extension, StateEffect, StateField } from '@codemirror/state';
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from '@codemirror/view';
import { tags } from '@lezer/highlight';
import type { TableSchema } from '../../reference/reference.ts';
import { TINTS } from '../explain/tints.ts';

/** PostgreSQL's own list would colour `name`, `a` and `c`, which lessons use for columns. */
const dialect = SQLDialect.define({
  ...PostgreSQL.spec,
  keywords: `all alter and any as asc between by case cast check coalesce column constraint create cross current default
    delete desc distinct div drop else end escape except exists extract false fetch filter first following foreign from full
    group having if in index inner insert intersect into is join key last left like limit natural not null nullif nulls
    offset on only or order outer over partition preceding primary range recursive references right row rows select set some
    table then true unbounded union unique unknown update using values view when where window with xor
    abs avg count dense_rank greatest lag lead least length lower max min rank round row_number substring sum trim upper`
    .split(/\s+/)
    .join(' '),
  types: 'bigint boolean char date decimal double float int integer numeric precision real smallint text varchar',
  identifierQuotes: '"`',
});

const highlightStyle = HighlightStyle.define([
  { tag: [tags.keyword, tags.null, tags.bool], color: 'var(--code-keyword)' },
  { tag: tags.typeName, color: 'var(--code-type)' },
  { tag: tags.string, color: 'var(--code-string)' },
  { tag: tags.number, color: 'var(--code-number)' },
  { tag: tags.comment, color: 'var(--muted)', fontStyle: 'italic' },
]);

const theme = EditorView.theme({
  '&': { maxHeight: 'var(--editor-height)', fontSize: 'var(--code-size)' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--mono)', lineHeight: '1.6', fontVariantLigatures: 'none' },
  '.cm-content': { padding: '0.6rem 0', minHeight: 'var(--editor-least)', caretColor: 'var(--ink)' },
  '.cm-gutters': { background: 'none', border: 'none', color: 'var(--muted)', padding: '0 0.3rem 0 0.4rem' },
  '.cm-tooltip': { background: 'var(--surface)', color: 'var(--ink)', border: '1px solid var(--line-strong)' },
  '.cm-tooltip-autocomplete ul li[aria-selected]': { background: 'var(--accent)', color: 'var(--on-accent)' },
  '.cm-placeholder': { color: 'var(--muted)' },
  '.lit': { background: 'var(--lit)' },
  ...Object.fromEntries(
    Array.from({ length: TINTS }, (_, tint) => [
      `.tint-${tint}`,
      { background: `var(--tint-${tint})`, boxShadow: `0 2px var(--hue-${tint})` },
    ]),
  ),
});

export const setMarks = StateEffect.define<DecorationSet>();

const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, change) => change.effects.find((effect) => effect.is(setMarks))?.value ?? old.map(change.changes),
  provide: (field) => EditorView.decorations.from(field),
});

function schemaCompletion(schema: () => Promise<readonly TableSchema[]>): CompletionSource {
  return async (context) => {
    if (!context.explicit && !context.matchBefore(/[\w."`]$/)) return null;
    const tables = await schema();
    const columnsOf = ({ columns }: TableSchema) =>
      columns.map(({ name, type }) => ({ label: name, detail: type, type: 'property', boost: 1 }));
    const found = await schemaCompletionSource({
      dialect,
      schema: Object.fromEntries(tables.map((table) => [table.name, columnsOf(table)])),
    })(context);
    if (!found || context.matchBefore(/\.["`]?\w*$/)) return found;
    return { ...found, options: [...found.options, ...tables.flatMap(columnsOf)] };
  };
}

export function sqlExtensions(schema: () => Promise<readonly TableSchema[]>): Extension {
  return [
    lineNumbers(),
    history(),
    highlightSpecialChars(),
    bracketMatching(),
    EditorView.lineWrapping,
    dialect.language,
    dialect.language.data.of({ autocomplete: schemaCompletion(schema) }),
    dialect.language.data.of({ autocomplete: keywordCompletionSource(dialect, true) }),
    autocompletion({ icons: false }),
    syntaxHighlighting(highlightStyle),
    // Ctrl-Enter belongs to the page, and files are dropped on the page as a whole.
    keymap.of([...completionKeymap, ...defaultKeymap.filter(({ key }) => key !== 'Mod-Enter'), ...historyKeymap]),
    EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
    marks,
    theme,
  ];
}
