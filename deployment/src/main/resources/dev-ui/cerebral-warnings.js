import { LitElement, css, html, nothing } from 'lit';
import { emit } from './dom.js';
import { empty } from './format.js';
import { sourceLink } from './links.js';
import { shared } from './styles.js';

/** @import { Warning } from './model.js' */

/** The mistakes that only warn, because `quarkus.cerebral.strict` is off. Fires `member-chosen`. */
export class CerebralWarnings extends LitElement {
  static styles = [shared, css`:host { display: block; } p { margin: 12px 16px 4px; } td { overflow-wrap: anywhere; }`];

  static properties = { warnings: { attribute: false } };

  constructor() {
    super();
    /** @type {Warning[]} */
    this.warnings = [];
  }

  render() {
    if (!this.warnings.length) {
      return empty('circle-check', 'No warnings', html`Mistakes that <code>quarkus.cerebral.strict=true</code> would refuse are listed here.`);
    }
    return html`<p class="soft">
        Each place is listed once, since the last reload. Set <code>quarkus.cerebral.strict=true</code> to have such mistakes refused.
      </p>
      <table>
        <thead><tr><th>Place</th><th>Problem</th><th>Source</th></tr></thead>
        <tbody>
          ${this.warnings.map(
            ({ place, problem, signal, source }) => html`<tr>
              <td>
                ${signal ? html`<button class="link mono" @click=${() => emit(this, 'member-chosen', { signal })}>${place}</button>` : nothing}
                ${signal ? nothing : html`<code>${place}</code>`}
              </td>
              <td>${problem}</td>
              <td>${sourceLink(source)}</td>
            </tr>`,
          )}
        </tbody>
      </table>`;
  }
}

customElements.define('cerebral-warnings', CerebralWarnings);
