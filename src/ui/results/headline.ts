/** The verdict on a statement, and the one sentence that explains it. */
import { html, nothing, type TemplateResult } from 'lit';
import type { Verdict } from '../../judge/verdict.ts';
import { prose, VERDICT_MEANINGS, VERDICT_SIGNS } from '../parts/controls.ts';
import { capitalised, listed } from '../parts/words.ts';
import { referee } from '../runtime/referee.ts';
import type { Run } from '../runtime/run.ts';
import { hrefOf } from '../state/router.ts';
import { type Answer, baselineOf, type Item } from './items.ts';
import { baselineName, engineTitle } from './names.ts';
import { isLeftOpen } from './reasons.ts';

const GRAVEST_FIRST: readonly Verdict[] = ['suspect', 'differs', 'undetermined', 'unsupported', 'conforms'];

export function headlineView(item: Item, run: Run): TemplateResult {
  const given = (verdict: Verdict): Answer[] =>
    item.answers.filter(({ judged }) => judged.judgement?.verdict === verdict);
  const verdict = GRAVEST_FIRST.find((each) => given(each).length > 0);
  const baseline = baselineName(run.playground);
  if (!verdict) {
    const title = item.prediction
      ? `${capitalised(baseline)}’s answer`
      : run.busy
        ? 'Waiting for the reference'
        : 'No verdict';
    return banner('', '…', title);
  }
  const answers = given(verdict);
  const expected = baselineOf(item);
  // A green tick would be the wrong news for a typing mistake.
  if (
    verdict === 'conforms' &&
    expected &&
    'error' in expected &&
    answers.every(({ judged }) => 'error' in judged.actual)
  ) {
    const all = listed([capitalised(baseline), ...answers.map(({ lane }) => engineTitle(lane.name))]);
    return banner('error', '✕', 'This statement is an error', `${all} agree on that.`);
  }
  const title = titleOf(verdict, answers, isLeftOpen(run, item) ? 'the baseline' : baseline);
  return banner(verdict, VERDICT_SIGNS[verdict], title, sentenceOf(verdict, answers));
}

function banner(look: string, sign: string, title: string, sentence?: unknown): TemplateResult {
  return html`<div class="headline ${look}">
    <span class="sign" aria-hidden="true">${sign}</span>
    <div>
      <h2>${title}</h2>
      ${sentence ? html`<p>${sentence}</p>` : nothing}
    </div>
  </div>`;
}

function titleOf(verdict: Verdict, answers: readonly Answer[], baseline: string): string {
  const engines = listed(answers.map(({ lane }) => engineTitle(lane.name)));
  const s = answers.length === 1 ? 's' : '';
  switch (verdict) {
    case 'suspect':
      return `${engines} give${s} a suspect answer`;
    case 'differs':
      return `${engines} differ${s} from ${baseline}`;
    case 'undetermined':
      return 'SQL allows several answers here';
    case 'unsupported':
      return `The reference cannot judge this on ${engines}`;
    case 'conforms':
      return `${engines} agree${s} with ${baseline}`;
  }
}

function sentenceOf(verdict: Verdict, answers: readonly Answer[]): unknown {
  const judgements = answers.flatMap(({ judged }) => judged.judgement ?? []);
  const choices = [...new Set(judgements.flatMap((judgement) => judgement.choices))];
  if (verdict === 'differs' && choices.length > 0) return choicesSentence(choices);
  const crashed = answers.every(({ judged: { actual } }) => 'error' in actual && actual.error.kind === 'crash');
  if (verdict === 'suspect' && !crashed) return VERDICT_MEANINGS.suspect;
  const reason = judgements.find((judgement) => judgement.reason)?.reason;
  return reason && prose(reason);
}

function choicesSentence(ids: readonly string[]): TemplateResult {
  const links = ids.map((id, index) => {
    const joint = index === 0 ? '' : index === ids.length - 1 ? ' and ' : ', ';
    return html`${joint}<a class="rule" href=${hrefOf('choices', id)}>${id}</a>`;
  });
  if (ids.length > 1) return html`The rules that explain it are ${links}.`;
  const question = referee.catalog?.choices.find(({ id }) => id === ids[0])?.question ?? '';
  return html`The rule that explains it is ${links}: ${prose(question.charAt(0).toLowerCase() + question.slice(1))}`;
}
