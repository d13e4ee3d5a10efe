import uPlot from "/uPlot.esm.js";

function data(element) {
  const points = JSON.parse(element.dataset.points);
  return [points.map((point, i) => i), points];
}

export function mounted(element) {
  window.log.push("mounted");
  return new uPlot({ width: 400, height: 200, series: [{}, { stroke: "teal" }] }, data(element), element);
}

export function updated(element, chart) {
  chart.setData(data(element));
  window.log.push(`updated ${chart.data[1]}`);
}

export function removed(element, chart) {
  chart.destroy();
  window.log.push("removed");
}
