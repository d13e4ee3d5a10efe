import { css, html, nothing, svg } from 'lit';
import '@vaadin/checkbox';
import '@vaadin/text-field';
import { CerebralPage } from './cerebral-page.js';
import { typed } from './dom.js';
import { empty } from './format.js';
import { signalUrl } from './links.js';
import { COLUMN, GAP, ROW, layOut } from './map-layout.js';
import { call } from './server.js';
import { panes, shared } from './styles.js';

/** @import { MapNode } from './model.js' */

const COLUMNS = [
  { title: 'Routes and controls', kinds: ['route', 'control'] },
  { title: 'Signals', kinds: ['signal'] },
  { title: 'State', kinds: ['state'] },
  { title: 'Computed and reactions', kinds: ['computed', 'reaction'] },
  { title: 'Views', kinds: ['view'] },
];

/**
 * @param {string} start
 * @param {(id: string) => string[]} next
 */
function reachable(start, next) {
  const found = new Set([start]);
  found.forEach((id) => next(id).forEach((other) => found.add(other)));
  return found;
}

/** What starts, writes and reads what. A selected node shows all that it affects, and all that affects it. */
export class QwcCerebralMap extends CerebralPage {
  static styles = [
    shared,
    panes,
    css`
      .titles, .map { position: relative; display: grid; grid-template-columns: repeat(5, minmax(0, 1fr)); min-width: 860px; margin: 0 0 0 16px; }
      .titles { padding: 12px 0 6px; }
      .map { margin-bottom: 12px; }
      .column { display: flex; flex-direction: column; }
      svg { position: absolute; inset: 0; width: 100%; height: 100%; pointer-events: none; }
      path { fill: none; stroke: var(--rail); vector-effect: non-scaling-stroke; }
      path.affected { stroke: var(--blue); stroke-width: 2; }
      path.cause { stroke: var(--amber); stroke-width: 2; stroke-dasharray: 5 3; }
      path.apart { opacity: 0.3; }
      .node {
        --tone: var(--soft);
        position: relative;
        width: ${COLUMN - GAP}%;
        height: ${ROW - 4}px;
        margin: calc(var(--margin) * 1px + 2px) 0 2px;
        padding: 0 6px;
        border: 1px solid var(--line);
        border-left: 3px solid var(--tone);
        border-radius: 4px;
        background: var(--lumo-base-color);
      }
      .node.route { --tone: var(--green); }
      .node.signal, .node.view { --tone: var(--blue); }
      .node.computed { --tone: var(--violet); }
      .node.state, .node.reaction { --tone: var(--amber); }
      .node.affected { border-color: var(--blue); }
      .node.cause { border-color: var(--amber); border-style: dashed dashed dashed solid; }
      .node.apart > * { opacity: 0.55; }
      .node[aria-pressed='true'] { background: color-mix(in srgb, var(--blue) 22%, var(--lumo-base-color)); }
      .foot { max-height: 25%; overflow: auto; font-size: 12px; }
      .foot > .row { column-gap: 10px; min-height: 21px; }
      .affects > b { color: var(--blue); }
      .causes > b { color: var(--amber); }
      vaadin-text-field { width: 260px; }
    `,
  ];

  static properties = { nodes: { state: true }, selected: { state: true }, search: { state: true }, narrowed: { state: true } };

  constructor() {
    super();
    /** @type {MapNode[] | undefined} */
    this.nodes = undefined;
    this.selected = '';
    this.search = '';
    this.narrowed = false;
  }

  connectedCallback() {
    this.selected = this.parameter('node') ?? '';
    super.connectedCallback();
  }

  async refresh() {
    this.nodes = (await call('applicationMap', { node: '' })).nodes;
  }

  render() {
    return html`${this.renderNotice()}
      <div class="row">
        <vaadin-text-field theme="small" placeholder="Find on the map" clear-button-visible
          @value-changed=${(/** @type {Event} */ event) => (this.search = typed(event).toLowerCase())}></vaadin-text-field>
        <vaadin-checkbox label="Only what the selection touches" @change=${() => (this.narrowed = !this.narrowed)}></vaadin-checkbox>
        <span class="small grow clip" style="text-align: right">What an action's own code writes or starts appears once it has run.</span>
      </div>
      <div class="panes">${this.nodes ? this.#renderMap(this.nodes) : nothing}</div>`;
  }

  /** @param {MapNode[]} nodes */
  #renderMap(nodes) {
    if (!nodes.length) {
      return empty('diagram-project', 'Nothing to map', html`Annotate a class with <code>@CerebralModule("name")</code> to begin.`);
    }
    const byId = new Map(nodes.map((node) => [node.id, node]));
    const chosen = byId.get(this.selected);
    const affected = reachable(this.selected, (id) => byId.get(id)?.affects ?? []);
    const causes = reachable(this.selected, (id) => nodes.filter(({ affects }) => affects.includes(id)).map((node) => node.id));
    const role = (/** @type {string[]} */ ...ids) =>
      !chosen ? '' : ids.every((id) => affected.has(id)) ? 'affected' : ids.every((id) => causes.has(id)) ? 'cause' : 'apart';
    const shown = nodes.filter(
      ({ id, name }) =>
        (chosen && role(id) !== 'apart') || (!(chosen && this.narrowed) && name.toLowerCase().includes(this.search)),
    );
    const { columns, edges, height } = layOut(COLUMNS.map(({ kinds }) => shown.filter(({ kind }) => kinds.includes(kind))));
    const focused = chosen ?? columns.flat()[0]?.node;
    return html`<div class="pane grow">
      <div class="scroll">
        <div class="titles">${COLUMNS.map(({ title }) => html`<h3 class="clip">${title}</h3>`)}</div>
        <div class="map" style="height: ${height}px" @keydown=${this.#pressed}>
          <svg viewBox="0 0 ${COLUMN * columns.length} ${height}" preserveAspectRatio="none" aria-hidden="true">
            ${edges.map(({ from, to, path }) => svg`<path class=${role(from, to)} d=${path}></path>`)}
          </svg>
          ${columns.map(
            (column, index) => html`<div class="column" role="group" aria-label=${COLUMNS[index].title}>
              ${column.map(
                ({ node, margin }) => html`<button class="node row ${node.kind} ${role(node.id)}" style="--margin: ${margin}" data-id=${node.id}
                  title="${node.kind} ${node.name}" aria-pressed=${node === chosen} tabindex=${node === focused ? 0 : -1}
                  @click=${() => (this.selected = node === chosen ? '' : node.id)}><code class="clip">${node.name}</code></button>`,
              )}
            </div>`,
          )}
        </div>
      </div>
      <div class="foot" role="status">
        ${chosen
          ? html`<div class="row"><b>${chosen.kind} <code>${chosen.name}</code></b>${linkOf(chosen)}</div>
              ${this.#renderList('affects', 'Affects', nodes.filter((node) => node !== chosen && affected.has(node.id)))}
              ${this.#renderList('causes', 'Affected by', nodes.filter((node) => node !== chosen && causes.has(node.id)))}`
          : html`<div class="row soft">Select anything to see what it affects. The arrow keys move, and Enter selects.</div>`}
      </div>
    </div>`;
  }

  /**
   * @param {string} kind
   * @param {string} title
   * @param {MapNode[]} nodes
   */
  #renderList(kind, title, nodes) {
    return html`<div class="row wrap ${kind}">
      <b>${title}</b>
      ${nodes.map(
        (node, index) => html`${node.kind === nodes[index - 1]?.kind ? nothing : html`<span class="tag">${node.kind}</span>`}
          <button class="link mono" @click=${() => (this.selected = node.id)}>${node.name}</button>`,
      )}
      ${nodes.length ? nothing : html`<span class="soft">nothing</span>`}
    </div>`;
  }

  /** @param {KeyboardEvent} event */
  #pressed(event) {
    const node = /** @type {HTMLElement} */ (event.target);
    const columns = [...this.renderRoot.querySelectorAll('.column')].filter((column) => column.children.length);
    const column = /** @type {Element} */ (node.parentElement);
    const distance = (/** @type {Element} */ other) => Math.abs(other.getBoundingClientRect().top - node.getBoundingClientRect().top);
    const beside = (/** @type {number} */ by) =>
      [...(columns[columns.indexOf(column) + by]?.children ?? [])].sort((one, other) => distance(one) - distance(other))[0];
    const next = {
      ArrowDown: node.nextElementSibling,
      ArrowUp: node.previousElementSibling,
      ArrowLeft: beside(-1),
      ArrowRight: beside(1),
    }[event.key];
    if (next instanceof HTMLElement) {
      event.preventDefault();
      next.focus();
    } else if (event.key === 'Escape') {
      this.selected = '';
    }
  }
}

/** @param {MapNode} node */
function linkOf({ kind, name }) {
  if (kind === 'signal') {
    return html`<a href=${signalUrl(name)}>Show its flow</a>`;
  }
  return kind === 'state' ? html`<a href="executions?path=${encodeURIComponent(name)}">All that changed it</a>` : nothing;
}

customElements.define('qwc-cerebral-map', QwcCerebralMap);
