// The score under the timeline, engraved or as a chart: its cursor, and clicks on its bars.
const sheet = element("sheet");
/** More than rounding to a millisecond loses, so that a bar's start is never in the bar before. */
const EPSILON_QUARTERS = 0.01;
const passages = data.passages.map((passage) =>
  rowsOf(passage.points, 2, (quarters, ms) => ({ quarters, at: ms / 1e3 })));
const cells = [...sheet.querySelectorAll(".bar")].map((node) => ({
  node,
  bar: Number(node.dataset.bar),
  stops: rowsOf(node.dataset.stops.split(" ").map(Number), 2, (quarters, percent) => ({ quarters, percent })),
}));
const rings = [...sheet.querySelectorAll(".ring")].filter((ring) => ring.dataset.slips);
const cursorLine = Object.assign(document.createElement("span"), { id: "cursor" });
let shownCell;
let shownPassage;
let clickedCell;

/** Reads `to` off a list of points that rise in `from`, straight between them. */
function interpolate(points, from, to, value) {
  const after = points.findIndex((point) => point[from] > value);
  if (after <= 0) return points.at(after)[to];
  const [a, b] = [points[after - 1], points[after]];
  return a[to] + ((value - a[from]) / (b[from] - a[from])) * (b[to] - a[to]);
}

const passageAt = (seconds) => passages.findLastIndex((points) => points[0].at <= seconds && seconds <= points.at(-1).at);

/** The page turns when the next line would not be in view, but not under the mouse. */
function turnTo(cell) {
  const boxOf = ({ node }) => (node.closest(".system") ?? node).getBoundingClientRect();
  const frame = sheet.getBoundingClientRect();
  const line = boxOf(cell);
  const next = cell === clickedCell ? null : cells.slice(cells.indexOf(cell)).find((other) => boxOf(other).top > line.top + 1);
  if (line.top < frame.top || (next ? boxOf(next) : line).bottom > frame.bottom) sheet.scrollTop += line.top - frame.top;
  const bar = cell.node.getBoundingClientRect();
  if (bar.left < frame.left || bar.right > frame.right) sheet.scrollLeft += bar.left - frame.left;
  clickedCell = null;
}

function drawScoreCursor() {
  const passage = passageAt(cursorSeconds);
  const points = passages[passage];
  const quarters = points &&
    Math.min(interpolate(points, "at", "quarters", cursorSeconds) + EPSILON_QUARTERS, points.at(-1).quarters - EPSILON_QUARTERS);
  const cell = cells.findLast(({ stops }) => stops[0].quarters <= quarters);
  if (cell !== shownCell) {
    shownCell?.node.classList.remove("now");
    cell?.node.classList.add("now");
    if (cell) turnTo(cell);
    if (cell) cell.node.append(cursorLine);
    else cursorLine.remove();
    shownCell = cell;
  }
  if (cell) cursorLine.style.left = `${interpolate(cell.stops, "quarters", "percent", quarters)}%`;
  if (passage === shownPassage) return;
  shownPassage = passage;
  for (const ring of rings) {
    ring.classList.toggle("elsewhere", passage >= 0 && !ring.dataset.slips.split(" ").includes(String(passage)));
  }
}

/** Of a bar's playings, the one in the cursor's own passage, or else the nearest. */
function goToCell(cell, playings) {
  const distance = (bar) => Math.abs(bar.from - cursorSeconds);
  const bar = playings.find((played) => played.passage === passageAt(cursorSeconds))
    ?? playings.reduce((best, played) => (distance(played) < distance(best) ? played : best));
  clickedCell = cell;
  seek(bar.from);
  if (bar.from < view.from || bar.to > view.from + view.seconds) show(bar.from - view.seconds / 10);
}

const playingsOf = new Map();
for (const bar of data.bars) playingsOf.set(bar.bar, [...(playingsOf.get(bar.bar) ?? []), bar]);
for (const cell of cells) {
  const playings = playingsOf.get(cell.bar) ?? [];
  cell.node.classList.toggle("unplayed", !playings.length);
  cell.node.classList.toggle("doubtful", playings.some(isDoubtful));
  if (playings.length) cell.node.onclick = () => goToCell(cell, playings);
}
for (const ring of sheet.querySelectorAll(".ring")) {
  ring.onclick = (event) =>
    document.elementsFromPoint(event.clientX, event.clientY).find((node) => node.matches(".bar"))?.click();
}
element("score").hidden = !cells.length;
if (cells.length) onCursorMoved = drawScoreCursor;
