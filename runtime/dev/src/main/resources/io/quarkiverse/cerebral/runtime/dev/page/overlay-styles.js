// A constructed style sheet, which a content security policy without 'unsafe-inline' allows.

export const styles = new CSSStyleSheet();
styles.replaceSync(`
  :host { all: initial; color-scheme: light dark; }
  * { box-sizing: border-box; font: 12px/1.5 system-ui, sans-serif; }
  b { font-weight: 600; }
  code, .label { font-family: ui-monospace, Menlo, Consolas, monospace; overflow-wrap: anywhere; }
  a { color: color-mix(in srgb, #2563eb 75%, CanvasText); text-decoration: none; }
  a:hover { text-decoration: underline; }
  button { border: 0; cursor: pointer; }
  :focus-visible { outline: 2px solid #d97706; outline-offset: 1px; }
  .outlines, .corner { position: fixed; z-index: 2147483646; }
  .outlines { inset: 0; pointer-events: none; }
  .outline { position: absolute; outline: 1px dashed #2563eb; }
  .outline.chosen { outline: 2px solid #2563eb; }
  .label {
    position: absolute; top: -13px; right: 0; padding: 0 4px; border-radius: 3px 3px 0 0;
    background: #2563eb; color: white; font-size: 10px; line-height: 13px; white-space: nowrap; pointer-events: auto;
  }
  .flash { animation: flash 0.9s ease-out; }
  @keyframes flash { from { background: rgb(245 158 11 / 0.45); } }
  @media (prefers-reduced-motion: reduce) { .flash { animation-timing-function: step-end; } }
  .corner { right: 10px; bottom: 10px; display: grid; justify-items: end; gap: 6px; max-width: min(460px, 100vw - 20px); }
  .corner > div { display: grid; gap: 6px; }
  .corner > div:empty { display: none; }
  .switch { padding: 2px 10px; border: 1px solid GrayText; border-radius: 12px; background: Canvas; color: CanvasText; opacity: 0.7; }
  .switch:hover, .switch:focus-visible { opacity: 1; }
  .switch[aria-checked='true'] { border-color: #2563eb; background: #2563eb; color: white; opacity: 1; }
  .card {
    position: relative; display: grid; gap: 2px; min-width: 240px; max-height: 50vh; padding: 8px 28px 8px 10px; overflow: auto;
    outline: 1px solid color-mix(in srgb, CanvasText 25%, Canvas);
    border-left: 4px solid #2563eb; border-radius: 6px; background: Canvas; color: CanvasText; box-shadow: 0 1px 8px rgb(0 0 0 / 0.35);
  }
  .card.failure { border-color: #dc2626; }
  .card.stop { border-color: #d97706; }
  .close { position: absolute; top: 4px; right: 4px; background: none; color: inherit; font-size: 14px; }
  @media print { :host { display: none; } }
`);
