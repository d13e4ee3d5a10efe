import { LitElement, css, html, nothing } from 'lit';
import { DebuggingController } from './debugging.js';
import { icon } from './format.js';
import { executionUrl } from './links.js';
import { shared } from './styles.js';

/** The breakpoints and the stopped executions, above each page, so that none is forgotten. */
export class CerebralBreakpointBar extends LitElement {
  static styles = [
    shared,
    css`
      :host { display: contents; }
      .bar { row-gap: 4px; font-size: 12px; }
      .chip { gap: 6px; max-width: 520px; padding: 1px 8px; border: 1px solid var(--line); border-radius: 11px; }
      .chip .dot { --tone: var(--red); }
      .lost code { text-decoration: line-through; }
      .stopped { border-color: var(--amber); background: color-mix(in srgb, var(--amber) 14%, transparent); color: var(--ink); }
      .stopped .icon { color: var(--amber); }
      button { color: var(--soft); }
    `,
  ];

  #debugging = new DebuggingController(this);

  render() {
    const { breakpoints, stops } = this.#debugging.now;
    if (!breakpoints.length && !stops.length) {
      return nothing;
    }
    return html`<div class="bar row wrap" role="group" aria-label="Breakpoints">
      ${breakpoints.map(
        ({ key, prop, value, lost }) => html`<span class="chip row breakpoint ${lost ? 'lost' : ''}"
          title=${lost ? 'No sequence has this step any more' : key}>
          <span class="dot"></span><code class="clip">${key}</code>
          ${prop ? html`<span class="soft fixed">when ${prop} is ${value}</span>` : nothing}
          <button aria-label="Remove the breakpoint at ${key}"
            @click=${() => this.#debugging.change('removeBreakpoint', { key })}>${icon('xmark')}</button>
        </span>`,
      )}
      ${stops.map(
        ({ place, execution }) => html`<a class="chip row stopped" href=${executionUrl(execution ?? 0)}>
          ${icon('pause')}<span class="clip">Stopped at ${place}</span>
        </a>`,
      )}
    </div>`;
  }
}

customElements.define('cerebral-breakpoint-bar', CerebralBreakpointBar);
