// Tables, each of which can be saved as CSV.
/* global Papa, add */
/* exported table */

// What a spreadsheet would run as a formula. A signed number is left as it is.
const FORMULA = /^(?![+-]\d+(\.\d+)?%?$)[=+\-@\t\r]/;
const GROUPED_NUMBER = /^[+-]?\d{1,3}(,\d{3})+(\.\d+)?$/;

function plainCell(cell) {
  const text = String(cell ?? "");
  if (text === "–" || text === "-") return "";
  return GROUPED_NUMBER.test(text) ? text.replaceAll(",", "") : text;
}

function saveCsv(title, rows) {
  const csv = Papa.unparse(
    rows.map((cells) => cells.map(plainCell)),
    { escapeFormulae: FORMULA },
  );
  // Without the byte order mark, Excel does not read the file as UTF-8.
  const href = URL.createObjectURL(new Blob(["\ufeff", csv], { type: "text/csv" }));
  const name = title
    .toLowerCase()
    .replaceAll("'", "")
    .replace(/[^\p{L}\p{N}]+/gu, "-");
  Object.assign(document.createElement("a"), { href, download: name + ".csv" }).click();
  URL.revokeObjectURL(href);
}

function table(parent, headings, rows) {
  const title = parent.closest("section").querySelector("h2").textContent;
  const frame = add(parent, "div", "", "scroll");
  // So that the keyboard can scroll a wide table.
  frame.tabIndex = 0;
  const element = add(frame, "table");
  const isNumeric = headings.map(
    (_, column) =>
      column > 0 &&
      rows.every((cells) => /^([+-]?[\d,.:]+%?(\s+\(.*\))?|[–-])$/.test(cells[column])),
  );
  [headings, ...rows].forEach((cells, index) => {
    const row = add(element, "tr");
    cells.forEach((cell, column) =>
      add(row, index ? "td" : "th", cell, isNumeric[column] ? "number" : ""),
    );
  });
  Object.assign(add(parent, "button", "Save as CSV", "save"), {
    ariaLabel: "Save as CSV: " + title,
    onclick: () => saveCsv(title, [headings, ...rows]),
  });
}
