import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { checkbox, dialog, select } from '../parts/controls.ts';
import { PageElement } from '../parts/element.ts';
import { profileMention, profileOptions } from '../results/names.ts';
import { engineProfiles } from '../rulebook/choices.ts';
import { referee } from '../runtime/referee.ts';
import { runner } from '../runtime/runner.ts';
import { type Server, servers } from '../state/servers.ts';
import { workspace } from '../state/workspace.ts';
import { predictionToggles } from './engine-toggles.ts';

/** Predictions, translation, tolerance, and the one place that says how to add a server. */
@customElement('options-dialog')
export class OptionsDialog extends PageElement {
  constructor() {
    super();
    this.watch(workspace, referee, servers);
  }

  override render(): TemplateResult {
    const { tolerance, dialect = '' } = workspace.playground;
    const dialects = referee.catalog ? engineProfiles(referee.catalog) : [];
    return dialog(
      'Engines and options',
      html`<h3>Predicted engines</h3>
        ${predictionToggles()}
        <h3>Your own servers</h3>
        ${servers.proxy ? this.connected() : this.unconnected()}
        <h3>Running and comparing</h3>
        ${select(
          'Each engine receives the SQL',
          [
            ['', 'exactly as typed'],
            ...dialects.map((each) => [each.id, `translated from ${profileMention(each)}`] as const),
          ],
          dialect,
          (id) => runner.change({ dialect: id || undefined }),
        )}
        ${checkbox('Compare approximate numbers to two decimals, as the paper does', tolerance !== undefined, (on) =>
          runner.change({ tolerance: on ? 'two-decimals' : undefined }),
        )}`,
    );
  }

  private connected(): TemplateResult {
    return html`<ul class="servers">${servers.list.map(serverView)}</ul>
      <button class="small" @click=${() => servers.disconnect()}>Disconnect the proxy</button>`;
  }

  private unconnected(): TemplateResult {
    const connect = (event: SubmitEvent): void => {
      event.preventDefault();
      void servers.connect(String(new FormData(event.target as HTMLFormElement).get('address')));
    };
    return html`<p>A page cannot reach MySQL, MariaDB, TiDB, OceanBase or PostgreSQL by itself. Start the local proxy:</p>
      <pre>sql-referee serve --connect mine=mysql://user:password@localhost:3306 \\
  --allow-origin ${location.origin}</pre>
      <form class="row" @submit=${connect}>
        <input name="address" autocomplete="off" aria-label="The address that it prints" placeholder="Paste the address that it prints" />
        <button ?disabled=${servers.connecting}>Connect</button>
      </form>
      ${servers.problem ? html`<p class="message error" role="alert">${servers.problem}</p>` : nothing}`;
  }
}

function serverView({ name, info, problem }: Server): TemplateResult {
  if (!info) return html`<li><strong>${name}</strong> <span>${problem}</span></li>`;
  const { [name]: chosen = info.profile, ...others } = workspace.playground.profiles ?? {};
  return html`<li>
    <strong>${name}</strong> <span>${info.product} ${info.version}</span>
    ${select(`Profile for ${name}`, profileOptions(), chosen, (id) =>
      runner.change({ profiles: id === info.profile ? others : { ...others, [name]: id } }),
    )}
  </li>`;
}
