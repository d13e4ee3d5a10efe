import { css } from 'lit';

/** Every colour derives from the Dev UI's own, so both themes follow. Its own secondary texts are too pale for small type. */
export const shared = css`
  :host {
    --ink: var(--lumo-body-text-color);
    --soft: color-mix(in srgb, var(--lumo-contrast) 78%, var(--lumo-base-color));
    --faint: color-mix(in srgb, var(--lumo-contrast) 64%, var(--lumo-base-color));
    --line: color-mix(in srgb, var(--lumo-contrast) 12%, transparent);
    --rail: color-mix(in srgb, var(--lumo-contrast) 26%, var(--lumo-base-color));
    --wash: color-mix(in srgb, var(--lumo-contrast) 3.5%, var(--lumo-base-color));
    --blue: color-mix(in srgb, var(--lumo-primary-color) 80%, var(--lumo-contrast));
    --green: color-mix(in srgb, hsl(150 70% 38%) 78%, var(--lumo-contrast));
    --red: color-mix(in srgb, hsl(3 88% 58%) 82%, var(--lumo-contrast));
    --amber: color-mix(in srgb, hsl(32 95% 47%) 80%, var(--lumo-contrast));
    --violet: color-mix(in srgb, hsl(268 75% 64%) 76%, var(--lumo-contrast));
    --chosen: color-mix(in srgb, var(--lumo-primary-color) 13%, transparent);
    --mono: ui-monospace, 'SF Mono', Menlo, Consolas, 'DejaVu Sans Mono', monospace;
    color: var(--ink);
    font-size: var(--lumo-font-size-s);
    scrollbar-color: var(--rail) transparent;
  }
  * { box-sizing: border-box; scrollbar-width: thin; }
  [hidden] { display: none !important; }
  :focus-visible { outline: 2px solid var(--lumo-primary-color); outline-offset: -2px; }
  vaadin-button:focus-visible, vaadin-text-field :focus-visible, vaadin-text-area :focus-visible { outline: none; }
  vaadin-button { margin: 0; flex: none; }
  h2 { margin: 0; font-size: var(--lumo-font-size-l); font-weight: 600; color: var(--lumo-header-text-color); }
  h3 {
    margin: 0;
    color: var(--faint);
    font-size: 11px;
    font-weight: 600;
    letter-spacing: 0.05em;
    text-transform: uppercase;
  }
  a, .link, .source { color: var(--blue); text-decoration: none; cursor: pointer; }
  a:hover, .link:hover { text-decoration: underline; }
  button { padding: 0; border: 0; background: none; color: inherit; font: inherit; text-align: left; cursor: pointer; }
  code, .mono, .value { font-family: var(--mono); font-size: 12px; }
  input:not([type]) {
    min-width: 0;
    padding: 1px 6px;
    border: 1px solid var(--line);
    border-radius: 4px;
    background: var(--lumo-base-color);
    color: inherit;
    font: 12px/1.5 var(--mono);
  }
  input::placeholder { color: var(--faint); font-style: italic; }
  vaadin-checkbox { flex: none; font-size: var(--lumo-font-size-s); }
  .icon { flex: none; width: 12px; height: 12px; padding: 0; vertical-align: -1px; }
  vaadin-button > .icon { margin-inline: 0 4px; }
  vaadin-button[theme~='icon'] > .icon { margin: 0; }
  vaadin-text-field > .icon { margin-inline: 4px 0; color: var(--faint); }
  .row { display: flex; align-items: center; gap: 8px; min-width: 0; }
  .wrap { flex-wrap: wrap; row-gap: 2px; }
  .grow { flex: 1; min-width: 0; }
  .clip, .value { min-width: 0; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  .soft { color: var(--soft); }
  .small { color: var(--faint); font-size: 12px; font-variant-numeric: tabular-nums; }
  .fixed, .source { flex: none; white-space: nowrap; }
  .source { font-size: 12px; }
  .problem { color: var(--red); overflow-wrap: anywhere; }

  .value.string { color: var(--green); }
  .value.number { color: var(--blue); }
  .value.boolean, .value.file { color: var(--violet); }
  .value.object, .value.array { color: var(--soft); }
  .value.null, .value.absent, .value.masked { color: var(--faint); }
  .value.absent { font-style: italic; }
  .value.failure { color: var(--red); }

  .tag {
    --tone: var(--soft);
    flex: none;
    padding: 0 6px;
    border-radius: 4px;
    background: color-mix(in srgb, var(--tone) 13%, transparent);
    color: var(--tone);
    font-size: 11px;
    font-weight: 500;
    line-height: 18px;
    white-space: nowrap;
  }
  .session, .computed { --tone: var(--violet); }
  .application, .running { --tone: var(--blue); }
  .completed, .tag.completed { --tone: var(--green); }
  .handled, .tag.handled, .dot.stopped, .tag.stopped { --tone: var(--amber); }
  .failed, .tag.failed { --tone: var(--red); }
  .cancelled { --tone: var(--faint); }
  .dot { flex: none; width: 8px; height: 8px; border-radius: 50%; background: var(--tone); }
  .dot.failed { border-radius: 1px; }
  .dot.handled { border-radius: 1px; rotate: 45deg; }
  .dot.running { animation: pulse 1s ease-in-out infinite; }
  .trigger { color: var(--soft); font-weight: 600; }
  @keyframes pulse { 50% { opacity: 0.3; } }
  @media (prefers-reduced-motion: reduce) { * { animation: none !important; } }

  .empty { display: grid; justify-items: center; gap: 4px; margin: auto; padding: 48px 24px; text-align: center; }
  .empty > .icon { width: 28px; height: 28px; margin-bottom: 8px; color: var(--rail); }
  .empty > span { max-width: 44ch; color: var(--soft); }

  table { width: 100%; border-collapse: collapse; }
  th { color: var(--soft); font-size: 12px; font-weight: 600; text-align: left; }
  th, td { padding: 8px 16px; border-bottom: 1px solid var(--line); vertical-align: baseline; }
`;

/** A page that fills the window: a toolbar above panes that scroll by themselves. */
export const panes = css`
  :host { display: flex; flex-direction: column; gap: 8px; box-sizing: border-box; height: 100%; padding: 0 12px 0 8px; }
  .panes { display: flex; flex: 1; min-height: 0; overflow: hidden; border: 1px solid var(--line); border-radius: 8px; }
  .pane { display: flex; flex-direction: column; min-width: 0; min-height: 0; }
  .pane + .pane { border-left: 1px solid var(--line); }
  .scroll { flex: 1; min-height: 0; overflow: auto; }
  .bar { flex: none; padding: 10px 16px; border-bottom: 1px solid var(--line); }
  .foot { flex: none; min-height: 32px; padding: 5px 12px; border-top: 1px solid var(--line); background: var(--wash); }
  .item { display: block; width: 100%; padding: 6px 12px; }
  .item:hover { background: var(--wash); }
  .item[aria-current='true'] { background: var(--chosen); box-shadow: inset 3px 0 var(--lumo-primary-color); }
  .warnings { align-self: start; gap: 6px; color: var(--amber); font-size: 12px; }
  .notice {
    align-items: baseline;
    padding: 8px 12px;
    border-radius: 8px;
    background: color-mix(in srgb, var(--amber) 13%, transparent);
  }
  .notice > .icon { color: var(--amber); }
  .notice ul { max-height: 7em; margin: 2px 0 0; padding-left: 18px; overflow: auto; }
`;
