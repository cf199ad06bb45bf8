// Charts, their colours and their keys, on the screen and on paper.
/* global echarts, data, view, add, control, distinct */
/* exported DATES, HOURS, utc, seriesBy, plot */

// The first seven are Okabe and Ito's, which stay apart for colour-blind readers.
const COLOURS = [
  "#0072b2",
  "#e69f00",
  "#009e73",
  "#cc79a7",
  "#d55e00",
  "#56b4e9",
  "#333333",
  "#7b3fbf",
  "#8c6d31",
  "#a6c400",
  "#b0003a",
  "#00c2b8",
];
const GREY = "#8a94a0";
const DATES = {
  type: "time",
  name: "date",
  minInterval: 86400000,
  splitNumber: 4,
  axisLabel: { hideOverlap: true, formatter: { year: "{yyyy}", month: "{MMM}", day: "{d} {MMM}" } },
};
const utc = (date) => Date.parse(date);
const SYMBOLS = { circle: "●", rect: "■", triangle: "▲", diamond: "◆", pin: "▼" };
const HOURS = { type: "value", min: 0, max: 23, interval: 3 };

// Every policy that the page can name, with the leading replay's best first.
const POLICIES = [
  ...new Set(
    data.replays.flatMap(({ policies }) => [
      ...policies.roles.ranking,
      ...distinct([...policies.sweeps.replayed, ...policies.summary, ...policies.nights], "policy"),
      ...policies.sweeps.evaluated.map((row) => row.summary.policy),
    ]),
  ),
];

// Past the list, hues that are a golden angle apart never repeat.
function nthStyle(index) {
  const symbols = Object.keys(SYMBOLS);
  return {
    color: COLOURS[index] ?? `hsl(${Math.round(index * 137.508) % 360}, 60%, 42%)`,
    symbol: symbols[index % symbols.length],
  };
}

// A policy keeps its colour and symbol in every chart. Other names take those that are left.
function styleOf(name, otherNames = []) {
  const { idle } = view.policies.roles;
  const moving = POLICIES.filter((policy) => policy !== idle);
  if (name === idle) return { color: GREY, symbol: "circle" };
  if (moving.includes(name)) return nthStyle(moving.indexOf(name));
  const taken = otherNames.some((other) => moving.includes(other)) ? moving.length : 0;
  return nthStyle(taken + Math.max(0, otherNames.indexOf(name)));
}

const series = (name, points, extra) => ({
  name,
  type: "line",
  data: points,
  showSymbol: points.length < 30,
  ...styleOf(name),
  ...extra,
});

function seriesBy(rows, key, point, extra) {
  const names = distinct(rows, key);
  return names.map((name) =>
    series(name, rows.filter((row) => row[key] === name).map(point), {
      ...styleOf(name, names),
      ...extra,
    }),
  );
}

function canvas(parent, className = "chart") {
  const element = add(parent, "div", "", className);
  Object.assign(element, {
    role: "img",
    ariaLabel: "Chart: " + parent.closest("section").querySelector("h2").textContent,
  });
  const chart = echarts.init(element);
  new ResizeObserver(() => element.clientWidth && chart.resize()).observe(element);
  printAsPicture(element, chart);
  return chart;
}

// A browser prints before a chart has seen the paper's width, so it gets a still of a set size.
function printAsPicture(element, chart) {
  let still = null;
  addEventListener("beforeprint", () => {
    const style = getComputedStyle(element);
    const size = (name) => +style.getPropertyValue("--paper-" + name);
    chart.dispatchAction({ type: "hideTip" });
    chart.resize({ width: size("width"), height: size("height") });
    still?.remove();
    still = Object.assign(chart.renderToCanvas({ pixelRatio: 2 }), { className: "still" });
    still.removeAttribute("style");
    element.after(still);
    chart.resize({ width: "auto", height: "auto" });
  });
}

function swatch(parent, { color, symbol }) {
  add(parent, "span", SYMBOLS[symbol] + " ").style.color = color;
}

// A chart's own legend is drawn on its canvas, where the keyboard cannot reach it.
function legend(parent, chart, allSeries, hiddenNames) {
  const key = add(parent, "p", "", "note key");
  for (const { name, color, symbol } of new Map(
    allSeries.map((each) => [each.name, each]),
  ).values()) {
    const label = add(key, "label");
    control(label, "input", {
      type: "checkbox",
      checked: !hiddenNames.includes(name),
      onchange: () => chart.dispatchAction({ type: "legendToggleSelect", name }),
    });
    swatch(label, { color, symbol });
    add(label, "span", name);
  }
}

function plot(parent, x, y, allSeries, hiddenNames = []) {
  const chart = canvas(parent);
  legend(parent, chart, allSeries, hiddenNames);
  chart.setOption({
    animation: false,
    useUTC: true,
    textStyle: { fontFamily: "system-ui, sans-serif" },
    tooltip: {
      trigger: x.type === "value" ? "item" : "axis",
      renderMode: "richText",
      confine: true,
      hideDelay: 0,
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
      splitLine: { show: false },
      axisLabel: { hideOverlap: true },
      ...x,
    },
    yAxis: {
      type: "value",
      splitLine: { lineStyle: { color: "#e8ecf1" } },
      nameTextStyle: { align: "left" },
      ...y,
    },
    series: allSeries,
  });
  return chart;
}
