/** Why a row is what it is: its derivations, beside the baseline's where the steps follow an engine. */
import { html, nothing, type TemplateResult } from 'lit';
import type { Derivation, Fate, Step } from '../../reference/trace.ts';
import type { Account } from './inquiry.ts';
import { partingNodes } from './navigation.ts';
import type { Tints } from './tints.ts';
import './why-tree.ts';

const FATE_WORDS: Readonly<Record<Fate, string>> = {
  kept: 'is kept',
  padded: 'is padded',
  false: 'is dropped',
  unknown: 'is dropped',
  removed: 'is removed',
  error: 'fails',
};

export function whyTitle({ kind, rows }: Step, row: number): string {
  const fate = rows[row]?.fate ?? 'kept';
  const tested = fate !== 'kept' || kind === 'WHERE' || kind === 'HAVING' || kind === 'JOIN';
  return tested ? `Why row ${row + 1} ${FATE_WORDS[fate]}` : `How row ${row + 1} is computed`;
}

/** Only the picked column's derivation, where the step has one for each column. */
export function narrowed(accounts: readonly Account[], step: number, column: number | undefined): Account[] {
  return accounts.map(({ side, nodes }) => {
    const kind = side.trace.steps[step]?.kind;
    const node = column !== undefined && kind === 'SELECT' && nodes?.[column];
    return { side, nodes: node ? [node] : nodes };
  });
}

export function whyView(accounts: readonly Account[], tints: Tints): TemplateResult {
  const [first, second] = accounts;
  const parting = second ? partingNodes(first?.nodes ?? [], second.nodes ?? []) : [];
  return html`${sourceView(accounts.at(-1)?.side.trace.piece?.sql ?? '', tints)}
    <div class=${second ? 'sides' : ''}>
      ${accounts.map(
        (account) => html`<div>
          ${second ? html`<h4>${account.side.title}</h4>` : nothing}
          ${accountView(account, tints, parting, account === accounts.at(-1))}
        </div>`,
      )}
    </div>`;
}

function accountView(
  { side, nodes }: Account,
  tints: Tints,
  parting: Derivation[],
  enterable: boolean,
): TemplateResult {
  if (!nodes) return html`<p class="empty">${side.trace.error?.message ?? 'This row does not get this far.'}</p>`;
  if (nodes.length === 0)
    return html`<p class="empty">This step computes nothing for this row: it takes the row as it is.</p>`;
  return html`<why-tree
    .nodes=${nodes}
    .sql=${side.trace.piece?.sql ?? ''}
    .tints=${tints}
    .parting=${parting}
    ?enterable=${enterable}
  ></why-tree>`;
}

/** On a phone the editor is far away, so the coloured text is repeated here. */
function sourceView(sql: string, tints: Tints): unknown {
  const segments = tints.segments();
  if (segments.length === 0) return nothing;
  const pieces = segments.map(
    ({ from, to, look }, index) =>
      html`${sql.slice(segments[index - 1]?.to ?? from, from)}<span class=${look}>${sql.slice(from, to)}</span>`,
  );
  return html`<pre class="tinted">${pieces}</pre>`;
}
