// The first screen and the first printed page: the decision, its figures, a chart and a map.
/* global data, view, roles, add, decimal, clock, sweepRows, series, styleOf, swatch, plot */
/* global waitByHour, zoomingMap, drawService, drawDemand */
/* exported brief */

function explain(list, name) {
  const item = add(list, "li");
  swatch(item, styleOf(name));
  add(item, "strong", name + " ");
  const description = view.policies.words.descriptions[name];
  add(item, "span", description || "It comes from another jar, which gives no description.");
}

function cautions() {
  return [
    data.run.synthetic &&
      "Synthetic data: these trips were generated, and say nothing about a real city.",
    [...view.policies.replay, ...sweepRows].some((row) => row.drawn) &&
      "Drawn data: in the replay, times or positions were drawn inside each slot and zone.",
    data.demand?.thin &&
      "Thin data: there are fewer vehicles than regions, which is too few to judge a policy.",
    ...view.warnings,
  ].filter(Boolean);
}

function masthead(header, warningCount) {
  const top = add(header, "div", "", "masthead");
  document.title = add(top, "h1", data.run.title).textContent;
  const shown = add(top, "p", view.subject.replay && `This is ${view.label}. `, "shown");
  const other = data.replays.find((replay) => replay !== view);
  if (other)
    add(shown, "a", "Show " + other.label).href = other === data.replays[0] ? "#" : "#latest";
  if (warningCount)
    add(top, "button", `${warningCount} warning${warningCount > 1 ? "s" : ""}`, "flag").onclick =
      () => header.querySelector(".warnings").scrollIntoView();
}

function panel(parent, title, note, className) {
  const element = add(parent, "section", "", className);
  add(element, "h2", title);
  if (note) add(element, "p", note, "note");
  return element;
}

function servicePictures(parent) {
  const { hours, places } = view.policies.service;
  const [best] = roles.ranking;
  waitByHour(
    panel(parent, "Wait by hour", "The mean for the riders who were served."),
    view.brief.policies.flatMap((policy) => hours.filter((row) => row.policy === policy)),
  );
  if (!data.demand) return;
  const element = panel(parent, "Where riders wait", `Minutes, under ${best}.`);
  drawService(
    zoomingMap(element),
    places.filter((place) => place.policy === best),
    "wait_minutes",
    best,
  );
}

function demandPictures(parent, { pickups }) {
  const totals = pickups.map((slot) => Math.round(slot.reduce((sum, each) => sum + each, 0)));
  const peak = totals.indexOf(Math.max(...totals));
  plot(
    panel(parent, "When riders call", "The mean of the training days."),
    { type: "category", name: "time of day", data: totals.map((_, slot) => clock(slot)) },
    { name: "pickups a slot" },
    [series("pickups", totals)],
  );
  const note = `The ${decimal(totals[peak])} pickups from ${clock(peak)}, the busiest slot.`;
  drawDemand(zoomingMap(panel(parent, "Where riders call", note)), peak);
}

function brief() {
  const header = document.querySelector("header");
  const { decision, policies, figures, points, next_step } = view.brief;
  const warnings = cautions();
  masthead(header, warnings.length);
  add(header, "p", decision, decision.length > 60 ? "decision long" : "decision");
  const explained = add(header, "ul", "", "policies");
  policies.forEach((name) => explain(explained, name));
  const tiles = add(header, "div", "", "figures");
  for (const { value, label, detail } of figures) {
    const tile = add(tiles, "p");
    add(tile, "strong", value);
    add(tile, "span", label);
    add(tile, "span", detail, "note");
  }

  // The words come first, so that the pictures are drawn at their final size.
  const body = add(header, "div", "", "evidence");
  const pictures = add(body, "div", "", "pictures");
  const words = add(body, "div", "", "words");
  const list = add(words, "ul", "", "points");
  points.forEach((point) => add(list, "li", point));
  const next = panel(words, "Next step", "", "next");
  add(next, "p", next_step.purpose);
  add(next, "code", next_step.command);
  if (view.policies.service.hours.length) servicePictures(pictures);
  else if (data.demand) demandPictures(pictures, data.demand.map);

  add(
    header,
    "p",
    `${view.subject.replay} Demand is only the trips that were served, and a replay is a simulation. This is run ${data.run.number}, of ${data.run.finished_at.slice(0, 10)}.`,
    "note",
  );
  if (warnings.length) {
    const items = add(panel(header, "Warnings", "", "warnings"), "ul");
    warnings.forEach((warning) => add(items, "li", warning));
  }
}
