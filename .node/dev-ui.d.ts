// The modules that the Quarkus Dev UI offers to its pages, as far as ours use them.

declare module 'jsonrpc' {
  export const JsonRpc: new (
    namespace: string,
    logTraffic: boolean,
  ) => Record<string, (params: object) => Promise<{ result: any }>>;
}

declare module 'notifier' {
  type Show = (html: string, position: string, seconds: number) => void;
  export const notifier: { showPrimarySuccessMessage: Show; showPrimaryErrorMessage: Show };
}

declare module 'qwc-hot-reload-element' {
  import { LitElement } from 'lit';
  export class QwcHotReloadElement extends LitElement {
    hotReload(): void;
  }
}

declare module '@vaadin/dialog/lit.js' {
  type Directive = (render: () => unknown, dependencies: unknown[]) => unknown;
  export const dialogRenderer: Directive;
  export const dialogFooterRenderer: Directive;
}
