// Shows one stop of the run at a time. Text from the run only ever becomes text nodes.

const byId = (id) => document.getElementById(id);
const [stage, screen, account, slider] = ["stage", "screen", "account", "slider"].map(byId);

// The classes of the inks, in the order of canvas.Ink.
const inks = [
  "", "dim", "strong", "accent", "good", "bad", "notice", "current", "cursor", "keyword", "builtin", "number", "quoted",
];
// The sides of its cell that each box-drawing character reaches.
const arms = {
  "─": "w e", "━": "w e heavy", "│": "n s", "├": "n s e", "┤": "n s w", "┬": "w e s", "┴": "w e n", "┼": "n s w e",
  "┌": "s e", "┐": "s w", "└": "n e", "┘": "n w",
  "╭": "s e round", "╮": "s w round", "╰": "n e round", "╯": "n w round",
};
// A row's height in ems, and the size of type in pixels below which the panes scroll rather than shrink.
const rowHeight = 1.2;
const smallestType = 12;
// A layout is passed over if the window's width would make its type smaller than this.
const legibleType = 11;

let sizes, stops, lines, marked;
let current = 0;
let layout = 0;
let addressTimer;
// intercept may take over one of the moves, and then returns true. A page that asks questions sets it.
let intercept = () => false;

// load reads the records, one a line: the layouts' sizes, and then the stops.
async function load() {
  const packed = Uint8Array.from(atob(byId("run").textContent), (c) => c.charCodeAt(0));
  const text = await new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
  [sizes, ...stops] = text.split("\n").filter(Boolean).map((record) => JSON.parse(record));
  lines = stops.flatMap((stop) => stop.lines ?? []);
  marked = [...stops.keys()].filter((i) => stops[i].mark);
}

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

// Drawing.

function cellsOf(ink, text, count) {
  const piece = element("span", inks[ink], text);
  if (count !== 1) piece.style.setProperty("--cells", count);
  if (Object.hasOwn(arms, text[0])) {
    piece.className += " box " + arms[text[0]];
    piece.setAttribute("aria-hidden", "true");
  }
  return piece;
}

function row(number) {
  const pieces = lines[number].flatMap(([ink, text, cells]) => {
    if (cells !== undefined) return cellsOf(ink, text, cells);
    return text.match(/[ -~À-ÿ]+|─+|[^]/gu).map((run) => cellsOf(ink, run, [...run].length));
  });
  return element("div", "", ...pieces);
}

function pane({ title, x, y, lines: numbers }) {
  const section = element("section", "", ...numbers.map(row));
  section.setAttribute("aria-label", title);
  section.style.left = `calc(${x} * var(--cell))`;
  section.style.top = `calc(${y} * var(--row))`;
  return section;
}

const prose = (number) => lines[number].map(([ink, text]) => element("span", inks[ink], text));

function explain(stop) {
  const paragraphs = stop.said.map((number) => element("p", "", ...prose(number)));
  paragraphs[0].prepend(element("b", "accent", stop.rule), " ");
  if (stop.mark) paragraphs.push(element("p", "note", element("b", "notice", "◆ " + stop.mark), " ", stop.note ?? ""));
  account.replaceChildren(...paragraphs);
}

function draw() {
  const stop = stops[current];
  screen.replaceChildren(...stop.layouts[layout].map(pane));
  explain(stop);
  byId("counter").textContent = stop.counter;
  byId("status").replaceChildren(...prose(stop.status));
  slider.value = current;
  slider.setAttribute("aria-valuetext", stop.counter);
  for (const [id, target] of Object.entries(moves)) byId(id).setAttribute("aria-disabled", target() === current);
  byId("marks").querySelectorAll("a").forEach((link, i) => {
    if (marked[i] === current) link.setAttribute("aria-current", "step");
    else link.removeAttribute("aria-current");
  });
}

// reserveAccount gives the explanation the height that the longest explanations need, so that the panes stay put.
function reserveAccount() {
  const measured = 12;
  const length = (stop) => stop.said.flatMap((number) => lines[number])
    .reduce((sum, [, text]) => sum + text.length, stop.note?.length ?? 0);
  const longest = (some) => some.map((stop) => [length(stop), stop])
    .sort(([a], [b]) => b - a).slice(0, measured).map(([, stop]) => stop);
  account.style.height = "";
  const heights = [...longest(stops), ...longest(marked.map((i) => stops[i])), stops.at(-1)].map((stop) => {
    explain(stop);
    return account.offsetHeight;
  });
  account.style.height = Math.max(...heights) + 1 + "px";
}

// cellWidth returns the width of a character at a size of type.
function cellWidth(type) {
  const sample = 100;
  screen.style.fontSize = type + "px";
  screen.style.letterSpacing = "";
  screen.replaceChildren("0".repeat(sample));
  const range = document.createRange();
  range.selectNodeContents(screen);
  return range.getBoundingClientRect().width / sample;
}

// bestLayout returns the layout that fills most of the window in legible type, or else the layout with the largest
// type.
function bestLayout(types) {
  const areas = types.map((type, i) => (type < legibleType ? 0 : type * type * sizes[i].width * sizes[i].height));
  const scores = areas.some(Boolean) ? areas : types;
  return scores.indexOf(Math.max(...scores));
}

// fit chooses a layout, and the largest type that it allows.
function fit() {
  screen.style.height = 0;
  reserveAccount();
  const aspect = cellWidth(100) / 100;
  const scrollbar = 12;
  const types = sizes.map(({ width, height }) => {
    const byHeight = Math.floor(stage.clientHeight / height) / rowHeight;
    const across = stage.clientWidth - (byHeight < smallestType ? scrollbar : 0);
    return Math.min(across / (width + 0.5) / aspect, Math.max(byHeight, smallestType));
  });
  layout = bestLayout(types);
  const type = types[layout];
  const { width, height } = sizes[layout];
  // Browsers lay out in fractions of a pixel, and a width that they had to round would make the borders ragged.
  const cell = Math.floor(4 * cellWidth(type)) / 4;
  const rowPixels = Math.round(type * rowHeight);
  screen.style.letterSpacing = cell - cellWidth(type) + "px";
  screen.style.setProperty("--cell", cell + "px");
  screen.style.setProperty("--row", rowPixels + "px");
  screen.style.setProperty("--stroke", Math.max(1, Math.round(type / 14)) + "px");
  screen.style.width = width * cell + "px";
  screen.style.height = height * rowPixels + "px";
  draw();
}

// Moving.

// Each button's id, and the stop that it goes to.
const moves = {
  first: () => 0,
  back: () => Math.max(current - 1, 0),
  forward: () => Math.min(current + 1, stops.length - 1),
  last: () => stops.length - 1,
  "previous-mark": () => marked.findLast((i) => i < current) ?? current,
  "next-mark": () => marked.find((i) => i > current) ?? current,
};
// A presenter's remote sends PageUp and PageDown.
const keys = {
  Home: "first", End: "last", ArrowLeft: "back", ArrowRight: "forward", PageUp: "back", PageDown: "forward",
  "[": "previous-mark", "]": "next-mark",
};

const address = (i) => "#step=" + stops[i].step;

// writeAddress tries again later, since browsers ignore address changes that come as fast as a held key repeats.
function writeAddress() {
  clearTimeout(addressTimer);
  if (location.hash === address(current)) return;
  addressTimer = setTimeout(writeAddress, 1000);
  try {
    history.replaceState(null, "", address(current));
  } catch {
    // Safari throws an error where other browsers ignore the change.
  }
}

// addressed returns the stop nearest to the step in the address. A tie goes to the earlier stop.
function addressed() {
  const step = Number(/^#step=(-?\d+)$/.exec(location.hash)?.[1]);
  if (Number.isNaN(step)) return current;
  const after = stops.findIndex((stop) => stop.step >= step);
  if (after < 0) return stops.length - 1;
  return after > 0 && step - stops[after - 1].step <= stops[after].step - step ? after - 1 : after;
}

function go(i) {
  current = i;
  draw();
  account.scrollTop = 0;
  const link = byId("marks").querySelector("[aria-current]");
  if (link) byId("marks").scrollLeft = link.offsetLeft - (innerWidth - link.offsetWidth) / 2;
  const heading = (byId("position").textContent.trim() + ".").replace(/\s+/g, " ");
  byId("spoken").textContent = [heading, ...[...account.children].map((p) => p.textContent)].join(" ");
  writeAddress();
}

function move(id) {
  if (!intercept(id)) go(moves[id]());
}

function press(event) {
  const id = keys[event.key];
  // Many keyboards type a bracket with Alt or AltGr. With any other key, a modifier means a browser shortcut.
  const isBracket = event.key.length === 1;
  const isModified = event.metaKey ||
    (isBracket ? event.ctrlKey && !event.altKey : event.altKey || event.ctrlKey || event.shiftKey);
  if (!id || isModified) return;
  event.preventDefault();
  move(id);
}

function listMarks() {
  for (const i of marked) {
    const { mark, note } = stops[i];
    const link = element("a", "", mark);
    link.href = address(i);
    link.title = note ?? "";
    byId("marks").append(element("li", "", link));
    const tick = element("span", "");
    tick.title = mark;
    tick.style.left = (100 * i) / Math.max(stops.length - 1, 1) + "%";
    tick.addEventListener("click", () => go(i));
    byId("ticks").append(tick);
  }
  for (const part of document.querySelectorAll(".for-marks")) part.hidden = marked.length === 0;
}

function setDark(isDark) {
  document.documentElement.classList.toggle("dark", isDark);
  byId("theme").setAttribute("aria-pressed", isDark);
}

const prefersDark = matchMedia("(prefers-color-scheme: dark)");
setDark(prefersDark.matches);
prefersDark.addEventListener("change", () => setDark(prefersDark.matches));
byId("theme").addEventListener("click", () => setDark(!document.documentElement.classList.contains("dark")));

byId("needs").hidden = typeof DecompressionStream !== "undefined";
await load();
listMarks();
slider.max = stops.length - 1;
fit();
go(addressed());
for (const id of Object.keys(moves)) byId(id).addEventListener("click", () => move(id));
slider.addEventListener("input", () => go(slider.valueAsNumber));
addEventListener("keydown", press);
addEventListener("hashchange", () => go(addressed()));
addEventListener("resize", fit);
