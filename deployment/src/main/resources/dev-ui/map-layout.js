/** @import { MapNode } from './model.js' */

/** In the units of the drawing, whose width is stretched to that of the page. */
export const COLUMN = 100;
export const GAP = 24;

/** In pixels: the room of a node, and of a line that passes between nodes. */
export const ROW = 28;
const LANE = 8;

/** Signals and state keep their order by name, so that each module's stand together. */
const BY_NAME = [1, 2];

/**
 * A place in a column. Without a node, it is the lane in which the edges of one node pass the column.
 *
 * @typedef {{key: string, node?: MapNode, column: number, y: number, neighbours: Slot[]}} Slot
 */

/** @param {Slot} slot */
const heightOf = (slot) => (slot.node ? ROW : LANE);

/**
 * Lays the map out in layers, so that no edge to the right runs behind a node, where it would seem to belong to that node.
 *
 * @param {MapNode[][]} nodes by column
 * @returns {{columns: {node: MapNode, margin: number}[][], edges: {from: string, to: string, path: string}[], height: number}}
 */
export function layOut(nodes) {
  /** @type {Slot[][]} */
  const columns = nodes.map((each, column) => each.map((node) => ({ key: node.id, node, column, y: 0, neighbours: [] })));
  const slots = new Map(columns.flat().map((slot) => [slot.key, slot]));
  const routes = [...slots.values()].flatMap((from) =>
    (from.node?.affects ?? []).flatMap((id) => slots.get(id) ?? []).map((to) => route(from, to, columns)),
  );
  BY_NAME.forEach((column) => stack(columns[column], () => 0));
  columns.forEach((column, index) => BY_NAME.includes(index) || align(column, index));
  return {
    columns: columns.map(withMargins),
    edges: routes.map((stops) => ({ from: stops[0].key, to: stops[stops.length - 1].key, path: pathOf(stops) })),
    height: Math.max(ROW, ...columns.flat().map((slot) => slot.y + heightOf(slot) / 2)),
  };
}

/**
 * @param {Slot} from
 * @param {Slot} to
 * @param {Slot[][]} columns to which the lanes are added
 */
function route(from, to, columns) {
  const stops = [from];
  for (let column = from.column + 1; column < to.column; column++) {
    let lane = columns[column].find(({ key }) => key === from.key);
    if (!lane) {
      lane = { key: from.key, column, y: 0, neighbours: [] };
      columns[column].push(lane);
    }
    stops.push(lane);
  }
  stops.push(to);
  stops.slice(1).forEach((stop, index) => {
    stop.neighbours.push(stops[index]);
    stops[index].neighbours.push(stop);
  });
  return stops;
}

/**
 * @param {Slot[]} column
 * @param {(slot: Slot) => number} wanted the height at which it would best stand
 */
function stack(column, wanted) {
  let bottom = 0;
  for (const slot of column) {
    slot.y = Math.round(Math.max(bottom + heightOf(slot) / 2, wanted(slot)));
    bottom = slot.y + heightOf(slot) / 2;
  }
}

/**
 * Puts each slot level with its neighbours in the column that is placed already, which keeps edges short.
 *
 * @param {Slot[]} column
 * @param {number} index
 */
function align(column, index) {
  const level = (/** @type {Slot} */ slot) => {
    const placed = slot.neighbours.filter((other) => other.column === (index ? index - 1 : 1));
    return placed.reduce((sum, { y }) => sum + y, 0) / (placed.length || 1);
  };
  column.sort((one, other) => level(one) - level(other));
  stack(column, level);
}

/** @param {Slot[]} column */
function withMargins(column) {
  let bottom = 0;
  return column.flatMap(({ node, y }) => {
    const margin = y - ROW / 2 - bottom;
    bottom = node ? y + ROW / 2 : bottom;
    return node ? { node, margin } : [];
  });
}

/** @param {Slot[]} stops */
function pathOf(stops) {
  const right = (/** @type {Slot} */ slot) => (slot.column + 1) * COLUMN - GAP;
  const curves = stops.slice(1).map((to, index) => {
    const from = stops[index];
    // One that leads back, or stays in its column, ends on the right side.
    const end = to.column > from.column ? to.column * COLUMN : right(to);
    const bend = to.column > from.column ? -GAP / 2 : GAP / 2;
    return `C${right(from) + GAP / 2} ${from.y} ${end + bend} ${to.y} ${end} ${to.y}${to.node ? '' : ` H${right(to)}`}`;
  });
  return `M${right(stops[0])} ${stops[0].y} ${curves.join(' ')}`;
}
