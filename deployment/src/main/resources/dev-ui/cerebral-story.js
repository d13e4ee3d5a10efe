import { LitElement, css, html, nothing } from 'lit';
import { emit } from './dom.js';
import { count, duration, outcomeDot, scopeTag } from './format.js';
import { shared } from './styles.js';

/** @import { Execution, Render, Summary } from './model.js' */

/** All that one click or visit set off, down to the regions that were rendered for it. */
export class CerebralStory extends LitElement {
  static styles = [
    shared,
    css`
      :host { display: block; }
      section { padding-top: 10px; border-top: 1px solid var(--line); }
      h3 { margin-bottom: 4px; }
      .line { min-height: 22px; padding-left: calc(var(--depth, 0) * 16px); }
      .figure { flex: none; width: 72px; text-align: right; }
      .rendered { margin-top: 8px; }
      .render.sent .tag { --tone: var(--blue); }
      .render:not(.sent) code { color: var(--faint); }
    `,
  ];

  static properties = { execution: { attribute: false } };

  constructor() {
    super();
    /** @type {Execution | undefined} */
    this.execution = undefined;
  }

  render() {
    const story = this.execution?.story;
    if (!story || (story.executions.length === 1 && !story.renders.length)) {
      return nothing;
    }
    const sent = story.renders.filter((render) => render.sent).reduce((sum, { bytes }) => sum + bytes, 0);
    return html`<section aria-label="Story">
      <h3>Story</h3>
      ${story.executions.map((member) => this.#renderMember(member))} ${more(story.omittedExecutions)}
      ${story.renders.length
        ? html`<div class="row rendered"><h3 class="grow">Rendered</h3><span class="small">${count(sent, 'byte')} sent</span></div>`
        : nothing}
      ${story.renders.map((render) => this.#renderRegion(render))} ${more(story.omittedRenders)}
    </section>`;
  }

  /** @param {Summary} member */
  #renderMember({ id, signal, depth = 0, outcome, scope, trigger, micros }) {
    return html`<div class="line row member" style="--depth: ${Math.min(depth, 8)}">
      ${outcomeDot(outcome)}
      ${id === this.execution?.id
        ? html`<b class="clip">${signal}</b>`
        : html`<button class="link clip" @click=${() => emit(this, 'execution-chosen', id)}>${signal}</button>`}
      ${scopeTag(scope)}<span class="small grow">${trigger}</span>
      <span class="figure small">${duration(micros)}</span><span class="figure"></span>
    </div>`;
  }

  /** @param {Render} render */
  #renderRegion({ template, line, micros, bytes, sent, scope, page }) {
    return html`<div class="line row render ${sent ? 'sent' : ''}">
      <span class="tag">${line ? 'region' : 'view'}</span>
      <code class="fixed">${template}${line ? `:${line}` : ''}</code>
      <span class="small grow clip">on <a href="state?scope=${scope}">${page || 'a page'}</a></span>
      <span class="figure small">${duration(micros)}</span>
      <span class="figure small" title=${sent ? '' : 'The same as before, so it was not sent'}>
        ${sent ? `${bytes.toLocaleString('en')} B` : 'unchanged'}
      </span>
    </div>`;
  }
}

/** @param {number} omitted */
function more(omitted) {
  return omitted ? html`<div class="small">and ${omitted.toLocaleString('en')} more</div>` : nothing;
}

customElements.define('cerebral-story', CerebralStory);
