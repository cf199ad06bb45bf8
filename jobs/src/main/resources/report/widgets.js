// The page's building blocks. Text from the store is only ever set as text, or drawn on a canvas.
/* global echarts */
/* exported DATES, utc, section, folded, verdict, percent, change, clock, table, choice, seriesBy, plot */
"use strict";

const data = JSON.parse(document.getElementById("data").textContent);
const { roles } = data.policies;
// Okabe and Ito's colours, which stay apart for colour-blind readers.
const COLOURS = [
  "#0072b2",
  "#e69f00",
  "#009e73",
  "#cc79a7",
  "#d55e00",
  "#56b4e9",
  "#333333",
  "#999999",
];
const DATES = {
  type: "time",
  name: "date",
  minInterval: 86400000,
  splitNumber: 4,
  axisLabel: { hideOverlap: true, formatter: { year: "{yyyy}", month: "{MMM}", day: "{d} {MMM}" } },
};
const utc = (date) => Date.parse(date);
const SYMBOLS = { circle: "●", rect: "■", triangle: "▲", diamond: "◆", pin: "▼" };
const styleIndex = new Map();

function add(parent, tag, text, className) {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text ?? "";
  element.className = className ?? "";
  return element;
}

function section(title, note, className) {
  const element = add(document.querySelector("main"), "section", "", className);
  add(element, "h2", title);
  add(element, "p", note, "note");
  return element;
}

// A section for a long list, which is closed until it is clicked.
function folded(title, note) {
  const element = add(add(document.querySelector("main"), "section", "", "wide"), "details");
  add(add(element, "summary"), "h2", title);
  add(element, "p", note, "note");
  return element;
}

// The first line of the text is its headline.
function verdict(parent, text, className = "answer") {
  const [headline, ...details] = text.split("\n");
  const element = add(parent, "p", "", className);
  add(element, "strong", headline);
  add(element, "span", details.join("\n"));
}

const decimal = (value, places = 0) =>
  value == null
    ? "–"
    : value.toLocaleString("en", { minimumFractionDigits: places, maximumFractionDigits: places });
const percent = (share) => (share == null ? "–" : decimal(100 * share, 1) + "%");
const signed = (share) =>
  (100 * share).toLocaleString("en", {
    maximumSignificantDigits: Math.abs(share) < 0.1 ? 2 : 3,
    signDisplay: "exceptZero",
  }) + "%";
const distinct = (rows, key) => [...new Set(rows.map((row) => row[key]))];

function change(row, { value: middle, low, high }) {
  if (middle == null || row.policy === roles.baseline) return "–";
  if (low == null) return signed(middle);
  return `${low <= 0 && high >= 0 ? "no clear difference" : signed(middle)} (${signed(low)} to ${signed(high)})`;
}

const clock = (slot) => timeOfDay(slot * data.demand.slot_minutes);

function timeOfDay(minute) {
  return [Math.floor(minute / 60), minute % 60]
    .map((part) => String(part).padStart(2, "0"))
    .join(":");
}

function table(parent, headings, rows) {
  const frame = add(parent, "div", "", "scroll");
  // So that the keyboard can scroll a wide table.
  frame.tabIndex = 0;
  const element = add(frame, "table");
  [headings, ...rows].forEach((cells, index) => {
    const row = add(element, "tr");
    cells.forEach((cell) => add(row, index ? "td" : "th", cell));
  });
}

function choice(parent, name, values, describe, onChange) {
  const select = add(add(parent, "label", name + " "), "select");
  select.name = name;
  values.forEach((value) => (add(select, "option", describe(value)).value = value));
  select.addEventListener("change", onChange);
  return select;
}

function canvas(parent, className = "chart") {
  const element = add(parent, "div", "", className);
  Object.assign(element, {
    role: "img",
    ariaLabel: "Chart: " + parent.querySelector("h2").textContent,
  });
  const chart = echarts.init(element);
  new ResizeObserver(() => chart.resize()).observe(element);
  return chart;
}

// A name keeps its colour and symbol in every chart.
function series(name, points, extra) {
  if (!styleIndex.has(name)) styleIndex.set(name, styleIndex.size);
  const index = styleIndex.get(name);
  const symbols = Object.keys(SYMBOLS);
  const style = { color: COLOURS[index % COLOURS.length], symbol: symbols[index % symbols.length] };
  return { name, type: "line", data: points, showSymbol: points.length < 30, ...style, ...extra };
}

const seriesBy = (rows, key, point, extra) =>
  distinct(rows, key).map((name) =>
    series(name, rows.filter((row) => row[key] === name).map(point), extra),
  );

// A chart's own legend is drawn on its canvas, where the keyboard cannot reach it.
function legend(parent, chart, allSeries, hiddenNames) {
  const key = add(parent, "p", "", "note key");
  for (const { name, color, symbol } of allSeries) {
    const label = add(key, "label");
    Object.assign(add(label, "input"), {
      type: "checkbox",
      checked: !hiddenNames.includes(name),
      onchange: () => chart.dispatchAction({ type: "legendToggleSelect", name }),
    });
    add(label, "span", SYMBOLS[symbol] + " ").style.color = color;
    add(label, "span", name);
  }
}

function plot(parent, x, y, allSeries, hiddenNames = []) {
  const chart = canvas(parent);
  legend(parent, chart, allSeries, hiddenNames);
  chart.setOption({
    animation: false,
    useUTC: true,
    tooltip: {
      trigger: x.type === "value" ? "item" : "axis",
      renderMode: "richText",
      confine: true,
    },
    legend: {
      show: false,
      selected: Object.fromEntries(hiddenNames.map((name) => [name, false])),
    },
    grid: { left: 8, right: 28, top: 36, bottom: 26, containLabel: true },
    xAxis: {
      nameLocation: "middle",
      nameGap: 26,
      scale: true,
      axisLabel: { hideOverlap: true },
      ...x,
    },
    yAxis: { type: "value", nameTextStyle: { align: "left" }, ...y },
    series: allSeries,
  });
  return chart;
}
