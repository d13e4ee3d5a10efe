// Renders one random page after another, and compares each with a plain parse of its HTML.

const TAGS = ["div", "section", "span", "form", "label", "details"];

export async function firstMismatch(seed, rounds) {
  const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
  const pick = (values) => values[below(values.length)];

  function nodes(depth, ids) {
    const id = () => (below(3) || !ids.length ? "" : ` id="${ids.splice(below(ids.length), 1)}"`);
    const makers = [
      () => pick(["one", " ", "two &amp; three"]),
      () => `<input${id()} name="${pick(["a", "b"])}"${pick(["", ' value="v"', ' type="checkbox" value="w"'])}>`,
      () => `<svg><use xlink:href="#${below(2)}"></use></svg>`,
      () => `<template><b>${below(2)}</b></template><!--note ${below(2)}-->`,
      () => `<select><option>${below(2)}</option><option selected>${below(3)}</option></select>`,
    ];
    const element = () => {
      const tag = pick(TAGS);
      const attributes = id() + pick(["", ' class="a"', ' class="b a"', ' @click="x" title="t"']);
      return `<${tag}${attributes}>${nodes(depth - 1, ids)}</${tag}>`;
    };
    return Array.from({ length: below(5) }, () => (depth && below(2) ? element() : pick(makers)())).join("");
  }

  const stage = document.getElementById("stage");
  const table = document.getElementById("rows");
  for (let round = 0; round < rounds; round++) {
    const html = nodes(3, ["p", "q", "r", "s"]);
    const letters = [..."abcdef"];
    const rows = Array.from({ length: below(4) }, () => letters.splice(below(letters.length), 1)[0]);
    await Promise.all([window.cerebral.run("lab.shown", { html }), round % 4 || window.cerebral.run("lab.listed", { rows })]);

    const expected = Object.assign(document.createElement("div"), { id: "stage", innerHTML: html });
    const shown = stage.cloneNode(true);
    shown.firstChild.remove();
    shown.lastChild.remove();
    if (!shown.isEqualNode(expected)) return `Round ${round}: ${shown.innerHTML} is not ${expected.innerHTML}`;
    const listed = [...table.querySelectorAll(":scope > tbody > tr > th")].map((cell) => cell.textContent);
    if (round % 4 === 0 && `${listed}` !== `${rows}`) return `Round ${round}: the rows ${listed} are not ${rows}`;
  }
  return null;
}
