import { LitElement, css, html, nothing } from 'lit';
import { empty } from './format.js';
import { sourceLink } from './links.js';
import { shared } from './styles.js';

/** @import { Dependent } from './model.js' */

/** The computed values, reactions and views, with the paths that they have read. */
export class CerebralDependencies extends LitElement {
  static styles = [
    shared,
    css`
      :host { display: block; }
      .dependency { padding: 0 6px; border: 1px solid var(--line); border-radius: 4px; background: var(--wash); }
      .runs { text-align: right; font-variant-numeric: tabular-nums; }
      .tag.reaction { --tone: var(--amber); }
      .tag.view { --tone: var(--blue); }
    `,
  ];

  static properties = { dependents: { attribute: false } };

  constructor() {
    super();
    /** @type {Dependent[]} */
    this.dependents = [];
  }

  render() {
    if (!this.dependents.length) {
      return empty('diagram-project', 'Nothing depends on state yet', 'Computed values, reactions and views are listed here.');
    }
    return html`<table>
      <thead><tr><th>Kind</th><th>Name</th><th>Depends on</th><th class="runs">Runs</th><th>Source</th></tr></thead>
      <tbody>
        ${this.dependents.map(
          ({ kind, name, dependencies, runs, source }) => html`<tr data-name=${name}>
            <td><span class="tag ${kind}">${kind}</span></td>
            <td><code>${name}</code></td>
            <td><div class="row wrap">
              ${dependencies.map((path) => html`<code class="dependency">${path}</code>`)}
              ${runs || dependencies.length ? nothing : html`<span class="small">Known once it has run</span>`}
            </div></td>
            <td class="runs">${runs.toLocaleString('en')}</td>
            <td>${sourceLink(source)}</td>
          </tr>`,
        )}
      </tbody>
    </table>`;
  }
}

customElements.define('cerebral-dependencies', CerebralDependencies);
