import { LitElement, css, html } from 'lit';
import { empty, moduleName } from './format.js';
import { sourceLink } from './links.js';
import { shared } from './styles.js';

/** @import { Catalogue } from './model.js' */

/** The built-in providers, the provider beans and those of modules. */
export class CerebralProviders extends LitElement {
  static styles = [
    shared,
    css`
      :host { display: block; }
    `,
  ];

  static properties = { catalogue: { attribute: false } };

  constructor() {
    super();
    /** @type {Catalogue | undefined} */
    this.catalogue = undefined;
  }

  render() {
    const { providers = [], modules = [] } = this.catalogue ?? {};
    const rows = [
      ...providers,
      ...modules.flatMap((module) =>
        module.providers.map((name) => ({ name, source: module.source, from: `module ${moduleName(module)}` })),
      ),
    ];
    if (!rows.length) {
      return empty('plug', 'No providers', html`Put <code>@CerebralProvider("name")</code> on a bean to see its calls.`);
    }
    return html`<table>
      <thead><tr><th>Name</th><th>From</th><th>Source</th></tr></thead>
      <tbody>
        ${rows.map(
          ({ name, from, source }) => html`<tr data-name=${name}>
            <td><code>${name}</code></td><td>${from}</td><td>${sourceLink(source)}</td>
          </tr>`,
        )}
      </tbody>
    </table>`;
  }
}

customElements.define('cerebral-providers', CerebralProviders);
