/** The portability table: which engine takes which option of each choice. */

import { html, nothing, type TemplateResult } from 'lit';
import {
  type Catalog,
  type Choice,
  type ChoiceOption,
  type Profile,
  restsOnText,
  type Standing,
} from '../../reference/catalog.ts';
import { verificationOf } from '../../report/verification.ts';
import { KEYWORD_PREFIX } from '../../sql/settings.ts';
import { LESSONS } from '../gallery/lessons.ts';
import { prose } from '../parts/controls.ts';
import { BLANK } from '../state/examples.ts';
import { hrefOf } from '../state/router.ts';
import { engineProfiles, STANDINGS, sourcesView, standingView, standingWords, takersView } from './choices.ts';
import { engineFor, enginesShowing, inLines, scriptHref } from './examples.ts';
import { unreached } from './unreached.ts';

const UNREACHED = 'This engine lacks what the example uses, or another choice settles the matter first.';

export function matrixView(catalog: Catalog, choices: readonly Choice[], target: string | undefined): TemplateResult {
  const profiles = [...catalog.profiles.filter(({ id }) => id === BLANK.baseline), ...engineProfiles(catalog)];
  const isKeyword = ({ id }: Choice): boolean => id.startsWith(KEYWORD_PREFIX);
  const table = (title: string, rows: readonly Choice[]): unknown =>
    rows.length === 0
      ? nothing
      : html`<h2>${title}</h2>
          <div class="matrix-scroll">
            <table class="matrix">
              <thead>
                <tr>
                  <th scope="col">Choice</th>
                  <th scope="col">The standard</th>
                  ${profiles.map(headingView)}
                </tr>
              </thead>
              <tbody>${rows.map((choice) => rowView(choice, profiles))}</tbody>
            </table>
          </div>`;
  const taught = new Set(LESSONS.flatMap(({ points }) => points.flatMap((point) => point.split(/[\s,]+/))));
  const behaviour = choices.filter((choice) => !isKeyword(choice));
  const targeted = catalog.choices.find(({ id }) => id === target);
  return html`${targeted ? choiceView(catalog, targeted) : nothing}
    <p class="legend">
      Each cell runs an example. ${(Object.keys(STANDINGS) as Standing[]).map((standing) => standingView(standing))}
    </p>
    ${table(
      'Taught in the gallery',
      behaviour.filter(({ id }) => taught.has(id)),
    )}
    ${table(
      'Further behaviour',
      behaviour.filter(({ id }) => !taught.has(id)),
    )}
    ${table('Keywords and functions', choices.filter(isKeyword))}`;
}

function standardSays(choice: Choice): string {
  const { options } = choice;
  const prescribed = options.find(({ standing }) => standing === 'standard');
  if (prescribed) return prescribed.label;
  if (!options.some(({ standing }) => standing === 'unclear'))
    return options.every(({ standing }) => standing === 'missing') ? 'not in the standard' : 'none of these';
  return restsOnText(choice) ? 'left open' : 'unverified';
}

function rowView(choice: Choice, profiles: readonly Profile[]): TemplateResult {
  return html`<tr>
    <th scope="row"><a href=${hrefOf('choices', choice.id)}>${prose(choice.question)}</a></th>
    <td class="ruling">${standardSays(choice)}</td>
    ${profiles.map((profile) => {
      if (unreached.has(profile.id, choice.id))
        return html`<td class="unreached" title=${UNREACHED}>does not apply</td>`;
      const option = choice.options.find(({ id }) => id === profile.settings[choice.id]);
      return html`<td>${option ? cellView(choice, option, profile) : nothing}</td>`;
    })}
  </tr>`;
}

/** The link is encoded when it is about to be used: the table has thousands. */
function cellView(
  choice: Choice,
  { label, standing, sentence, example }: ChoiceOption,
  profile: Profile,
): TemplateResult {
  const engines = profile.status === 'definition' ? BLANK.engines : [engineFor(profile.id)];
  const arm = (event: Event): void => {
    (event.currentTarget as HTMLAnchorElement).href = scriptHref(example, { engines });
  };
  const { sign, text } = standingWords(standing, choice);
  return html`<a class="standing ${standing}" href="#/choices" title="${sentence} (${text})" @pointerover=${arm} @focus=${arm} @click=${arm}
    ><span aria-hidden="true">${sign}</span>&nbsp;${label}</a
  >`;
}

function choiceView(catalog: Catalog, choice: Choice): TemplateResult {
  const { id, question, options } = choice;
  return html`<section class="sheet targeted">
    <h2>${prose(question)} <code class="muted">${id}</code></h2>
    ${options.map(
      (option) => html`<div class="option-entry">
        <p>${prose(option.sentence)}<small>${standingView(option.standing, choice)} ${takersView(catalog, id, option.id)}</small></p>
        <pre>${inLines(option.example)}</pre>
        <a class="button small" href=${scriptHref(option.example, { engines: enginesShowing(catalog.profiles.filter(({ settings }) => settings[id] === option.id)) })}>Run</a>
      </div>`,
    )}
    ${sourcesView(choice)}
  </section>`;
}

function headingView(profile: Profile): TemplateResult {
  const brief = verificationOf(profile)?.brief;
  return html`<th scope="col">${brief ? html`${profile.title}<small>${brief}</small>` : 'Baseline'}</th>`;
}
