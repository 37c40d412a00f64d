const BOX = { width: 340, height: 190, left: 40, right: 16, top: 8, bottom: 36 };

function add(parent, tag, attributes = {}, text = "") {
  const isDrawn = tag === "svg" || parent instanceof SVGElement;
  const child = isDrawn
    ? document.createElementNS("http://www.w3.org/2000/svg", tag)
    : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) child.setAttribute(name, value);
  child.textContent = text;
  return parent.appendChild(child);
}

function ticks(low, high) {
  const rough = (high - low) / 5;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough);
  const first = Math.ceil(low / step);
  const count = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length: count }, (_, index) => Number(((first + index) * step).toPrecision(6)));
}

// The axes cover every run, so that they stand still while a slider moves.
function chart(parent, panel, { times, period }) {
  const figure = add(parent, "figure");
  const caption = add(figure, "figcaption");
  add(caption, "b", {}, panel.title);
  add(caption, "small", {}, ` ${panel.unit}`);
  const svg = add(figure, "svg", { viewBox: `0 0 ${BOX.width} ${BOX.height}`, role: "img" });
  const extreme = add(figure, "output");
  const low = Math.min(0, ...panel.paths.map((path) => Math.min(...path)));
  const high = Math.max(low + 1e-3, 0, ...panel.paths.map((path) => Math.max(...path)));
  const floor = BOX.height - BOX.bottom;
  const x = (time) => BOX.left + ((BOX.width - BOX.left - BOX.right) * time) / times.at(-1);
  const y = (value) => floor - ((floor - BOX.top) * (value - low)) / (high - low);
  for (const tick of ticks(low, high)) {
    add(svg, "line", { x1: x(0), x2: x(times.at(-1)), y1: y(tick), y2: y(tick) });
    add(svg, "text", { x: BOX.left - 5, y: y(tick) + 4, "text-anchor": "end" }, tick);
  }
  for (const tick of ticks(0, times.at(-1))) add(svg, "text", { x: x(tick), y: floor + 16 }, tick);
  add(svg, "text", { x: x(times.at(-1) / 2), y: BOX.height - 4 }, `${period}s`);
  const [others, chosen] = ["others", "chosen"].map((name) => add(svg, "path", { class: name }));
  const line = (run) => "M" + panel.paths[run].map((value, t) => `${x(times[t])},${y(value)}`).join("L");

  return (run, neighbours) => {
    chosen.setAttribute("d", line(run));
    others.setAttribute("d", neighbours.map(line).join(""));
    const furthest = panel.paths[run].reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
    extreme.value = `${furthest < 0 ? "Lowest" : "Highest"}: ${furthest.toPrecision(3)}%`;
    svg.setAttribute("aria-label", `${panel.title} over time. ${extreme.value}`);
  };
}

function explorer(root) {
  const data = JSON.parse(root.querySelector("script").textContent);
  const charts = data.panels.map((panel) => chart(root.querySelector(".charts"), panel, data));
  const sliders = data.sliders.map(({ name, meaning, values }) => {
    const label = add(root.querySelector(".controls"), "label");
    const shown = add(label, "b");
    const input = add(label, "input", { type: "range", name, min: 0, max: values.length - 1, value: 0 });
    add(label, "small", {}, meaning);
    return { name, values, shown, input };
  });
  const runAt = (positions) => positions.reduce((run, at, k) => run * sliders[k].values.length + at, 0);

  function draw(moved) {
    const positions = sliders.map(({ input }) => input.valueAsNumber);
    sliders.forEach(({ name, values, shown, input }, k) => {
      shown.textContent = `${name} = ${values[positions[k]]}`;
      input.setAttribute("aria-valuetext", values[positions[k]]);
    });
    const neighbours = sliders[moved]?.values.map((_, at) => runAt(positions.with(moved, at))) ?? [];
    for (const redraw of charts) redraw(runAt(positions), neighbours);
  }
  sliders.forEach(({ input }, k) => input.addEventListener("input", () => draw(k)));
  if (sliders.length) sliders[0].input.value = Math.floor(sliders[0].values.length / 4);
  draw(0);
}

document.querySelectorAll(".explorer").forEach(explorer);
