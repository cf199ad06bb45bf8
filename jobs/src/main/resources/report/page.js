// Puts the page together. Each section is shown if the store has the table that it needs.
/* global data, view, add, section, table, sweepRows, usualDay, replay, tradeOff, curves, byHour */
/* global decisions, evaluateSweep, nights, drift, demandMap, serviceMap, POLICIES, explain */
/* global brief, forecasts, sets, placement, days, files, run, shifts */
/* global plugsByHour, sheets, againstValue, playback, tomorrow, unusualDays, roster, rosterMethods */

function laterSteps(steps) {
  table(
    section("Further steps", "Run dispatch report again after any that adds tables.", "wide"),
    ["step", "command"],
    steps.map(({ purpose, command }) => [purpose, command]),
  );
}

// The brief explains its own policies, and each other one is explained where it first appears.
function explainLaterPolicies() {
  const unexplained = new Set(POLICIES.filter((name) => !view.brief.policies.includes(name)));
  for (const element of document.querySelectorAll("main > section")) {
    const names = [...element.querySelectorAll("th, td, option, .key span")]
      .map((each) => each.textContent)
      .filter((text) => unexplained.delete(text));
    if (names.length === 0) continue;
    const list = add(element, "ul", "", "policies");
    names.forEach((name) => explain(list, name));
    element.querySelector(".note").after(list);
  }
}

const { demand } = data;
const { policies } = view;
const evaluated = policies.sweeps.evaluated;
brief();
for (const [rows, show] of [
  [policies.service.days, usualDay],
  [data.day_ahead.shifts, shifts],
  [view.business.sheets, sheets],
  [policies.service.hours, byHour],
  [policies.service.plugs, plugsByHour],
  [sweepRows, againstValue],
  [sweepRows.length ? sweepRows : policies.replay, tradeOff],
  [policies.sweeps.curves, curves],
  [demand?.map, demandMap],
  [demand && policies.service.places, serviceMap],
  [view.playback, playback],
  [demand && data.day_ahead.tomorrow, tomorrow],
  [data.day_ahead.unusual_days, unusualDays],
  [data.day_ahead.roster, roster],
  [data.day_ahead.methods, rosterMethods],
  [policies.replay, replay],
  [policies.summary, decisions],
  [evaluated, evaluateSweep],

  [policies.nights, nights],
  [data.drift, drift],
  [demand?.forecasts, forecasts],
  [demand?.sets, sets],
  [data.placement, placement],
  [view.later_steps, laterSteps],
  [demand?.days, days],
  [data.inputs.files, files],
  [data.run, run],
]) {
  if (rows && rows.length !== 0) show(rows);
}
explainLaterPolicies();
addEventListener("hashchange", () => location.reload());
