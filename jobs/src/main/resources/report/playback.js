// A replayed day on the map, under two policies side by side.
/* global data, add, section, decimal, timeOfDay, choice, shortName */
/* exported playback */

// In the order of the states in the data. Riders are crosses and rings, so colour is not the only sign.
const STATES = [
  ["idle", "#8a94a0", "●"],
  ["moving empty", "#e69f00", "●"],
  ["fetching", "#009e73", "●"],
  ["carrying", "#0072b2", "●"],
  ["riders waiting", "#cc79a7", "○"],
  ["lost so far", "#d55e00", "×"],
  ["carrying several parties", "#4b0082", "◆"],
  ["at a plug", "#1c2430", "■"],
];
const STEPS = 1024;
const PIXELS = 900;

// The picture's size, and the way from degrees to its pixels.
function projection([west, south, east, north]) {
  const aspect = ((east - west) * Math.cos((north * Math.PI) / 180)) / (north - south);
  const [width, height] = aspect > 1 ? [PIXELS, PIXELS / aspect] : [PIXELS * aspect, PIXELS];
  const place = ([lon, lat]) => [
    (width * (lon - west)) / (east - west),
    (height * (north - lat)) / (north - south),
  ];
  return { width, height, place };
}

function backdrop({ width, height, place }) {
  const picture = Object.assign(document.createElement("canvas"), { width, height });
  const pen = picture.getContext("2d");
  const map = data.demand?.map;
  const regions = map?.partitions[map.of_slot[0]] ?? [];
  pen.fillStyle = "#e3e7ec";
  map?.pickup_places.forEach((point) => pen.fillRect(...place(point).map((at) => at - 3), 6, 6));
  pen.strokeStyle = "#b8c0ca";
  for (const ring of regions.flatMap((region) => region.rings)) {
    pen.beginPath();
    ring.forEach((point) => pen.lineTo(...place(point)));
    pen.stroke();
  }
  Object.assign(pen, { fillStyle: "#55606e", font: "17px system-ui", textAlign: "center" });
  const taken = [];
  for (const region of regions) {
    const [x, y] = place(region.centre);
    const half = pen.measureText(shortName(region)).width / 2;
    if (
      x > half &&
      x + half < width &&
      taken.every(
        (other) => Math.abs(other.x - x) > other.half + half + 20 || Math.abs(other.y - y) > 45,
      )
    ) {
      taken.push({ x, y, half });
      pen.fillText(shortName(region), x, y);
    }
  }
  return picture;
}

function drawFrame(picture, background, frame) {
  const pen = picture.getContext("2d");
  pen.clearRect(0, 0, picture.width, picture.height);
  pen.drawImage(background, 0, 0);
  Object.assign(pen, { font: "bold 17px system-ui", textAlign: "center", textBaseline: "middle" });
  const bytes = Uint8Array.from(atob(frame.dots), (letter) => letter.charCodeAt(0));
  for (let at = 0; at < bytes.length; at += 3) {
    const bits = (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
    const [, colour, sign] = STATES[bits >> 20];
    pen.fillStyle = colour;
    pen.fillText(
      sign,
      (picture.width * ((bits >> 10) % STEPS)) / STEPS,
      picture.height * (1 - (bits % STEPS) / STEPS),
    );
  }
}

// One policy's picture and counts. Returns what draws them for a frame.
function playbackPane(parent, side, policies, first, background, redraw) {
  const pane = add(parent, "div");
  const policy = choice(
    pane,
    side,
    policies.map((_, index) => index),
    (index) => policies[index].policy,
    redraw,
  );
  policy.value = first;
  const picture = Object.assign(add(pane, "canvas"), {
    width: background.width,
    height: background.height,
    role: "img",
    ariaLabel: "Vehicles and riders on the map; their counts follow.",
  });
  const key = add(pane, "p", "", "note key");
  const counts = STATES.map(([, colour, sign], state) => {
    const entry = add(key, "span");
    if (!policies.some(({ frames }) => frames.some((frame) => frame.totals[state]))) entry.remove();
    add(entry, "span", sign + " ").style.color = colour;
    return add(entry, "span");
  });
  return (index) => {
    const frame = policies[policy.value].frames[index];
    drawFrame(picture, background, frame);
    frame.totals.forEach(
      (total, state) => (counts[state].textContent = `${decimal(total)} ${STATES[state][0]}`),
    );
  };
}

function playback({ date, bounds, policies }) {
  const element = section(
    `Playback of ${date}`,
    "The counts are of the whole fleet and all riders, and the map shows a sample of them. A lost rider stays on it for a quarter of an hour. The arrow keys move the slider.",
    "wide",
  );
  const { frames } = policies[0];
  const controls = add(element, "p", "", "controls");
  const button = add(controls, "button", "Play");
  const slider = Object.assign(add(controls, "input"), {
    type: "range",
    name: "time",
    ariaLabel: "time of day",
    max: frames.length - 1,
    value: Math.floor(0.75 * frames.length),
    oninput: draw,
  });
  const time = add(controls, "span");
  const background = backdrop(projection(bounds));
  const pair = add(element, "div", "", "pair");
  const panes = [playbackPane(pair, "policy shown", policies, 0, background, draw)];
  if (policies.length > 1)
    panes.push(playbackPane(pair, "beside", policies, policies.length - 1, background, draw));

  let timer = null;
  button.onclick = () => {
    timer = timer ? clearInterval(timer) : setInterval(advance, 150);
    button.textContent = timer ? "Pause" : "Play";
  };
  function advance() {
    slider.value = (+slider.value + 1) % frames.length;
    draw();
  }
  function draw() {
    time.textContent = slider.ariaValueText = timeOfDay(frames[slider.value].minute);
    panes.forEach((pane) => pane(slider.value));
  }
  draw();
}
