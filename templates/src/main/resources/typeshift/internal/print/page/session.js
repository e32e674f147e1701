// What outlives a reload: the ticks and the place. In a served page, also the steps that are sent.

/** There only in a page that `typeshift review` serves. */
const { session } = report;
const STORE = `typeshift:${report.project}`;

/**
 * A browser may refuse its storage to a file, and the page then only forgets.
 * @param {"localStorage" | "sessionStorage"} area
 * @param {string} name
 * @param {unknown} [value] what to store; null removes it
 */
function stored(area, name, value) {
  try {
    if (value === null) window[area].removeItem(`${STORE}:${name}`);
    else if (value !== undefined) window[area].setItem(`${STORE}:${name}`, JSON.stringify(value));
    return JSON.parse(window[area].getItem(`${STORE}:${name}`));
  } catch {
    return null;
  }
}

// Each run of the server has a port of its own, and only a cookie is shared between ports.
const PLACE_COOKIE = `typeshift-${encodeURIComponent(report.project).replaceAll(/\W/g, "")}=`;

function rememberPlace() {
  if (session) document.cookie = `${PLACE_COOKIE}${encodeURIComponent(location.hash)}; path=/; max-age=2592000; samesite=strict`;
  else stored("localStorage", "place", location.hash);
}

function lastPlace() {
  if (!session) return stored("localStorage", "place") ?? "";
  const cookie = document.cookie.split("; ").find((it) => it.startsWith(PLACE_COOKIE));
  return decodeURIComponent(cookie?.slice(PLACE_COOKIE.length) ?? "");
}

const ticks = new Set(report.checked);
if (!session) {
  for (const [id, isOn] of Object.entries(stored("localStorage", "ticks") ?? {})) ticks[isOn ? "add" : "delete"](id);
}

const isTicked = (item) => ticks.has(item.id) || ticks.has(item.question);

async function tick(item, isOn) {
  if (session) {
    const reply = await request("tick", { id: item.id, checked: isOn, file: sourceOf(item.place) });
    if (reply.status !== 200) return announce(reply.text, true);
  } else {
    stored("localStorage", "ticks", { ...stored("localStorage", "ticks"), [item.id]: isOn });
  }
  ticks[isOn ? "add" : "delete"](item.id);
}

function tickBox(item, label) {
  const box = document.createElement("input");
  Object.assign(box, { type: "checkbox", className: "tick", checked: isTicked(item), disabled: ticks.has(item.question) });
  box.setAttribute("aria-label", `Checked: ${label.replaceAll("`", "")}`);
  box.addEventListener("change", async () => {
    await tick(item, box.checked);
    box.checked = isTicked(item);
    drawCounts();
  });
  return box;
}

function drawCounts() {
  byId("question-count").textContent = number(questions.filter((it) => !isTicked(it)).length);
  byId("queue-count").textContent = number(asItems(queue).filter((it) => !isTicked(it)).length);
}

function announce(text, isRefusal = false, ...more) {
  byId("status").className = isRefusal ? "refused" : "";
  byId("status").replaceChildren(sentence(text), ...more);
}

async function request(action, body) {
  try {
    const response = await fetch(action, { method: "POST", body: JSON.stringify({ revision: session.revision, ...body }) });
    return { status: response.status, ...(await response.json()) };
  } catch {
    return { status: 0, text: "typeshift does not answer. Run `typeshift review` again: what it confirmed is saved." };
  }
}

let isBusy = false;

/** Sends a step. The page is loaded again to show its result, and stays as it is after a refusal. */
async function send(action, body = {}) {
  if (isBusy) return;
  isBusy = true;
  announce("Working…");
  const reply = await request(action, body);
  if (reply.status === 200 && action === "write") {
    announce(`${reply.text} You can close this page.`);
    for (const control of document.querySelectorAll("#actions button, form.decide *, .act, .tick")) control.setAttribute("disabled", "");
  } else if (reply.status === 200 || reply.status === 409) {
    stored("sessionStorage", "outcome", { ...reply, top: byId("view").scrollTop, focus: document.activeElement.closest("[data-spot]")?.getAttribute("data-spot") });
    location.reload();
  } else {
    isBusy = false;
    const force = h("button", { type: "button", onclick: () => send(action, { ...body, force: true }) }, "Keep it anyway");
    announce(`Refused: ${reply.text}`, true, reply.canForce ? force : "");
    if (reply.canForce) force.focus();
  }
}

const decide = (...decisions) => send("decide", { decisions });

/** Says what the step before the reload came to, and goes back to where it was taken. */
function resume() {
  const outcome = stored("sessionStorage", "outcome");
  if (!outcome) return;
  stored("sessionStorage", "outcome", null);
  if (!openFile) byId("view").scrollTop = outcome.top;
  const spot = [...document.querySelectorAll("[data-spot]")].find((it) => it.getAttribute("data-spot") === outcome.focus);
  /** @type {HTMLElement} */ (spot?.querySelector("input, select, button"))?.focus();
  // A screen reader tells only of what changes after the page has loaded.
  setTimeout(() => announce(outcome.text, outcome.status !== 200), 50);
}
