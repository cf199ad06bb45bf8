// The live map. Ids come from the fleet, so they are only ever set as text.
"use strict";

const COLOURS = {
  idle: "#8a94a0",
  moving: "#e69f00",
  fetching: "#009e73",
  carrying: "#0072b2",
  charging: "#1c2430",
  "off-duty": "#dde2e8",
};
const RIDER_COLOUR = "#d55e00";
const PIXELS = 1000;
const ORDERS_SHOWN = 15;
const select = (selector) => document.querySelector(selector);
const count = (number) => number.toLocaleString("en");
let token = "";
let regions = null;

async function get(path) {
  const response = await fetch(path, {
    headers: token ? { Authorization: "Bearer " + token } : {},
  });
  select("form").hidden = response.status !== 401;
  const body = await response.json();
  if (!response.ok && path !== "healthz")
    throw new Error(response.status === 401 ? "This service needs its token." : body.error);
  return body;
}

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

// Sizes the canvas for the regions, and returns the way from degrees to its pixels.
function fit(canvas) {
  const corners = regions.flatMap((region) => region.rings.flat());
  const [[west, east], [south, north]] = [0, 1].map((axis) =>
    corners.reduce(
      ([low, high], corner) => [Math.min(low, corner[axis]), Math.max(high, corner[axis])],
      [180, -180],
    ),
  );
  const aspect = ((east - west) * Math.cos((north * Math.PI) / 180)) / (north - south);
  [canvas.width, canvas.height] =
    aspect > 1 ? [PIXELS, PIXELS / aspect] : [PIXELS * aspect, PIXELS];
  return ([lon, lat]) => [
    (canvas.width * (lon - west)) / (east - west),
    (canvas.height * (north - lat)) / (north - south),
  ];
}

function draw({ vehicles, riders }) {
  const place = fit(select("canvas"));
  const pen = select("canvas").getContext("2d");
  const line = (points, colour) => {
    pen.strokeStyle = colour;
    pen.beginPath();
    points.forEach((point) => pen.lineTo(...place(point)));
    pen.stroke();
  };
  regions.forEach((region) => region.rings.forEach((ring) => line(ring, "#b8c0ca")));
  for (const { activity, at, to } of vehicles) {
    if (activity === "moving" || activity === "fetching") line([at, to], COLOURS[activity] + "99");
    pen.fillStyle = COLOURS[activity];
    pen.fillRect(...place(at).map((pixel) => pixel - 2.5), 5, 5);
  }
  pen.strokeStyle = RIDER_COLOUR;
  for (const rider of riders) {
    pen.beginPath();
    pen.arc(...place(rider.at), 5, 0, 2 * Math.PI);
    pen.stroke();
  }
}

function keyEntry(sign, colour, text) {
  const mark = element("span", sign + " ");
  mark.style.color = colour;
  return element("span", mark, text);
}

function describe({ time, counts, riders, last_hour: hour }, orders, health) {
  select("#time").textContent =
    (time
      ? `The last round was at ${time.slice(11, 19)} on ${time.slice(0, 10)}.`
      : "No round has been held yet.") +
    (health.sets.synthetic ? " The sets come from generated trips." : "");
  select("#key").replaceChildren(
    ...Object.entries(counts).map(([activity, number]) =>
      keyEntry("■", COLOURS[activity], `${count(number)} ${activity}`),
    ),
    keyEntry("○", RIDER_COLOUR, `${count(riders.length)} riders waiting`),
  );
  select("#service").textContent =
    `${count(hour.served)} riders were picked up, after ${(hour.mean_wait_s / 60).toFixed(1)} minutes on average, and ${count(hour.lost)} were lost.`;
  select("tbody").replaceChildren(
    ...orders
      .slice(-ORDERS_SHOWN)
      .reverse()
      .map((order) =>
        element(
          "tr",
          ...[
            order.id,
            order.action,
            order.rider ?? "",
            order.km.toFixed(1),
            order.arrival?.slice(11, 19) ?? "",
          ].map((text) => element("td", text)),
        ),
      ),
  );
  select("#problem").textContent = Object.entries(health.faults)
    .map(([part, message]) => `${part}: ${message}`)
    .join(" ");
}

async function refresh() {
  try {
    regions ??= await get("v1/regions");
    const now = await get("v1/map");
    draw(now);
    describe(
      now,
      await get("v1/orders?after=" + Math.max(0, now.last_order - ORDERS_SHOWN)),
      await get("healthz"),
    );
  } catch (fault) {
    select("#problem").textContent = fault.message;
  }
  setTimeout(refresh, 1000);
}

select("form").addEventListener("submit", (event) => {
  event.preventDefault();
  token = select("input").value.trim();
});
refresh();
