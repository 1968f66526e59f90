// Brings a report page to life: charts that fit the screen and have tooltips, filters, and tables that sort,
// search and download. Text from the data is only ever set as text.
/* global vega */

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const numberOf = (text) => typeof text === "number" ? text : Number(String(text).replaceAll(",", ""));

const TESTS = {
  is: (value, wanted) => String(value).trim() === wanted.trim(),
  from: (value, day) => String(value).slice(0, 10) >= day,
  to: (value, day) => String(value).slice(0, 10) <= day,
  least: (value, least) => numberOf(value) >= Number(least),
};

/** Whether a record passes every control that is set and whose column it has. */
const passes = (record, controls) =>
  controls.every(({ value, dataset: { column, test } }) =>
    value === "" || !(column in record) || TESTS[test](record[column], value)
  );

const tip = element("div", { className: "th-tip", hidden: true });

function showTip(_handler, event, _item, values) {
  tip.hidden = !values;
  if (!values) return;
  const pairs = typeof values === "object" ? Object.entries(values) : [["", values]];
  tip.replaceChildren(
    ...pairs.map(([name, value]) => element("div", {}, element("span", {}, `${name} `), `${value ?? "–"}`)),
  );
  tip.style.left = `${Math.max(4, Math.min(event.clientX + 12, innerWidth - tip.offsetWidth - 8))}px`;
  tip.style.top = `${event.clientY + 16}px`;
}

function liveChart(figure, controls) {
  const text = figure.querySelector("script").textContent;
  const { title } = JSON.parse(text);
  const words = (part) => [part ?? []].flat().join(" ");
  const canvas = element("div", { className: "th-chart" });
  const caption = element(
    "figcaption",
    {},
    element("strong", {}, words(title?.text ?? title)),
    element("small", {}, words(title?.subtitle)),
  );
  let view;
  return async () => {
    const spec = JSON.parse(text);
    const room = figure.clientWidth;
    const rows = spec.data.find(({ name }) => name === "rows");
    if (rows) rows.values = rows.values.filter((row) => passes(row, controls));
    delete spec.title;
    if (spec.width) {
      if (spec.projections) spec.height *= Math.min(1, room / spec.width);
      Object.assign(spec, {
        width: room,
        padding: { top: 6, bottom: 6, left: 1, right: 20 },
        autosize: { type: "fit-x", contains: "padding" },
      });
    }
    if (room < 500) {
      Object.assign(spec.config.axis, { labelLimit: room * 0.38 }), spec.config.legend.columns = 3;
    }
    view?.finalize();
    if (!canvas.isConnected) figure.replaceChildren(caption, canvas);
    if (rows?.values.length === 0) {
      return canvas.replaceChildren(element("p", { className: "th-note" }, "Nothing matches the filters."));
    }
    view = new vega.View(vega.parse(spec), {
      renderer: "svg",
      container: canvas,
      hover: true,
      tooltip: showTip,
    });
    await view.runAsync();
  };
}

function download(name, lines) {
  // An apostrophe keeps a spreadsheet from running text as a formula.
  const field = (text) =>
    `"${(/^[-+=@\t\r]/.test(text) && !/^-[\d.,]*$/.test(text) ? `'${text}` : text).replaceAll('"', '""')}"`;
  const csv = lines.map((line) => `${line.map(field).join(",")}\r\n`).join("");
  element("a", {
    href: URL.createObjectURL(new Blob(["\ufeff", csv], { type: "text/csv" })),
    download: `${name}.csv`,
  }).click();
}

function liveTable(table, controls) {
  const heads = [...table.tHead.rows[0].cells];
  const isNumber = heads.map((head) => head.classList.contains("num"));
  const rows = [...table.tBodies[0].rows].map((row) => {
    const cells = [...row.cells].map((cell, at) =>
      cell.classList.contains("null")
        ? ""
        : isNumber[at]
        ? cell.textContent.replaceAll(",", "")
        : cell.textContent
    );
    return {
      row,
      cells,
      record: Object.fromEntries(heads.map((head, at) => [head.dataset.column, cells[at]])),
    };
  });
  const search = element("input", { type: "search", placeholder: "Search", ariaLabel: "Search the table" });
  const name = table.caption?.textContent ?? "Table";
  const refresh = () => {
    const wanted = search.value.toLowerCase();
    for (const { row, record } of rows) {
      row.hidden = !passes(record, controls) ||
        ![...row.cells].some((cell) => cell.textContent.toLowerCase().includes(wanted));
    }
  };
  const save = () =>
    download(name.replaceAll(/[^\p{L}\p{N}]+/gu, "-").slice(0, 60), [
      heads.map((head) => head.textContent),
      ...rows.filter(({ row }) => !row.hidden).map(({ cells }) => cells),
    ]);
  heads.forEach((head, at) => {
    const sort = () => {
      const sign = head.ariaSort === "ascending" ? -1 : 1;
      for (const other of heads) {
        other.ariaSort = other !== head ? null : sign > 0 ? "ascending" : "descending";
      }
      const compare = (a, b) => isNumber[at] ? a - b : a.localeCompare(b, "en", { numeric: true });
      rows.sort(({ cells: a }, { cells: b }) =>
        (a[at] === "") - (b[at] === "") || sign * compare(a[at], b[at])
      );
      table.tBodies[0].append(...rows.map(({ row }) => row));
    };
    head.replaceChildren(element("button", { onclick: sort }, head.textContent));
  });
  search.oninput = refresh;
  table.parentElement.before(
    element(
      "div",
      { className: "th-tools" },
      element("strong", {}, table.caption ? name : ""),
      search,
      element("button", { onclick: save }, "CSV"),
    ),
  );
  table.classList.add("live");
  return refresh;
}

/** Filters reach what follows them, up to the next section or the next filters. */
function start() {
  document.body.append(tip);
  const charts = [];
  let [controls, listeners] = [[], []];
  for (const part of document.querySelectorAll("main h2, .th-filters, figure:has(> script), .th-table")) {
    if (part.matches("h2, .th-filters")) {
      const own = listeners = [];
      controls = [...part.querySelectorAll("input, select")];
      part.hidden = false;
      part.oninput = () => own.forEach((refresh) => refresh());
      continue;
    }
    const refresh = (part.matches("figure") ? liveChart : liveTable)(part, controls);
    if (part.matches("figure")) charts.push(refresh);
    listeners.push(refresh);
    refresh();
  }
  let width = innerWidth;
  addEventListener("resize", () => {
    if (innerWidth !== width) charts.forEach((refresh) => refresh());
    width = innerWidth;
  });
}

start();
