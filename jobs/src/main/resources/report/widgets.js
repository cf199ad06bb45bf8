// The page's building blocks. Text from the store is only ever set as text, or drawn on a canvas.
/* exported view, roles, section, folded, verdict, percent, change, clock, distinct, choice */
"use strict";

const data = JSON.parse(document.getElementById("data").textContent);
// The address says which replay is shown, so that a link and the browser's Back can too.
const view = data.replays.at(location.hash === "#latest" ? -1 : 0);
const { roles } = view.policies;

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

// After Back, a browser would restore what a control last held, and not tell the chart.
const control = (parent, tag, properties) =>
  Object.assign(add(parent, tag), { autocomplete: "off", ...properties });

function choice(parent, name, values, describe, onChange) {
  const select = control(add(parent, "label", name + " "), "select", { name });
  values.forEach((value) => (add(select, "option", describe(value)).value = value));
  select.addEventListener("change", onChange);
  return select;
}
