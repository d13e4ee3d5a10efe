// A form's fields stand in for its properties of the same name, and so do named forms and images on the document.
// So every node that may be a form is reached through `dom`, and the document through `page`.

/**
 * @template {object} T
 * @param {T} node
 * @returns {T} a read-only view of the node's own properties and methods, whatever its fields are named
 */
export function dom(node) {
  if (!(node instanceof HTMLFormElement || node instanceof Document)) return node;
  return new Proxy(/** @type {T} */ ({}), {
    get(_, name) {
      const value = Reflect.get(Object.getPrototypeOf(node), name, node);
      return typeof value === "function" ? value.bind(node) : value;
    },
  });
}

export const page = dom(document);
export const root = page.documentElement;

/** Markup parsed here loads nothing and runs nothing. */
export const inert = page.implementation.createHTMLDocument();

/**
 * @param {Element | null | undefined} element
 * @param {string} name
 */
export const attribute = (element, name) => (element ? dom(element).getAttribute(name) : null);

/**
 * @param {Node} node
 * @param {string} selector
 */
export const matches = (node, selector) => node instanceof Element && dom(node).matches(selector);

/**
 * @param {EventTarget | null | undefined} node
 * @param {string} selector
 */
export const closest = (node, selector) => (node instanceof Element ? dom(node).closest(selector) : null);

/**
 * @param {string} selector
 * @param {ParentNode} [scope]
 */
export const all = (selector, scope = document) => [...dom(scope).querySelectorAll(selector)];

/** @param {Node} node */
export const parentOf = (node) => dom(node).parentNode;

/** @param {Node} node */
export const remove = (node) => dom(/** @type {ChildNode} */ (node)).remove();

/**
 * @param {Node} target
 * @param {string} type
 * @param {unknown} detail
 */
export const fire = (target, type, detail) =>
  dom(target).dispatchEvent(new CustomEvent(type, { bubbles: true, detail }));
