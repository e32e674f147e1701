// The invented types, the forms that decide, and the decisions so far.

/** A form of one field, which Enter sends. */
function fieldForm(label, value, action, onValue) {
  const field = h("input", { type: "text", value, "aria-label": label, required: "", spellcheck: "false", autocomplete: "off" });
  const onsubmit = (event) => {
    event.preventDefault();
    onValue(field.value);
  };
  return h("form.decide", { onsubmit, "data-spot": label }, field, h("button", { "aria-label": `${action}: ${label}` }, action));
}

const slotForm = (file, symbol, type) => fieldForm(`Type of ${symbol}`, type, "Set type", (text) => decide({ file, symbol, type: text }));

function mergeForm({ file, name }) {
  const others = report.types.filter((it) => it.canMerge && it.name !== name);
  const choice = h("select", { "aria-label": `Type to merge ${name} into` });
  // A large project has hundreds of types, each with this list.
  const fill = () => choice.append(...others.slice(choice.children.length).map((it) => h("option", {}, it.name)));
  choice.append(...others.slice(0, 20).map((it) => h("option", {}, it.name)));
  choice.addEventListener("focus", fill);
  const onsubmit = (event) => {
    event.preventDefault();
    decide({ file, symbol: name, mergeInto: choice.value });
  };
  return others.length > 0 && h("form.decide", { onsubmit }, choice, h("button", { "aria-label": `Merge ${name}` }, "Merge into"));
}

function memberRow({ file, name: owner }, { name, type, isOptional }) {
  const symbol = `${owner}.${name}`;
  if (!session) return h("tr", {}, cells(name, h("code", {}, type), isOptional ? "optional" : ""));
  const verb = isOptional ? "Make required" : "Make optional";
  const toggle = h("button.act", { type: "button", "aria-label": `${verb}: ${symbol}`, onclick: () => decide({ file, symbol, optional: !isOptional }) }, verb);
  return h("tr", {}, cells(name + (isOptional ? "?" : ""), slotForm(file, symbol, type), h("span", { "data-spot": symbol }, toggle)));
}

function typeCard(type) {
  const { name, file, meaning, members, canMerge } = type;
  return h("section.item.type", { tabindex: -1, "aria-label": name },
    h("h2", {}, h("code", {}, name), h("span.muted", {}, file)),
    session && h("div.pair", {}, fieldForm(`Name of ${name}`, name, "Rename", (rename) => decide({ file, symbol: name, rename })), canMerge && mergeForm(type)),
    meaning ? h("p", {}, h("code", {}, meaning)) : table(".members", ["Property", "Type", "Presence"], members.map((member) => memberRow(type, member))),
  );
}

function typesView() {
  return h("div.sheet", {}, report.types.length === 0 && h("p.muted", {}, "The migration invents no type."), report.types.map(typeCard));
}

function leaveButton(file) {
  const canLeave = session && file.before && !file.isEvidence && /\.[cm]?tsx?$/.test(file.path);
  return canLeave && h("button.act", { type: "button", onclick: () => decide({ file: file.from ?? file.path, leave: true }) }, "Leave this file as it is");
}

function describeDecision({ symbol, type, optional, rename, mergeInto, leave }) {
  if (leave !== undefined) return leave ? "The file stays as it is" : "The file is migrated";
  if (optional !== undefined) return `\`${symbol}\` is ${optional ? "optional" : "required"}`;
  if (type !== undefined) return `\`${symbol}\` is \`${type.replaceAll("`", "'")}\``;
  return rename === undefined ? `\`${symbol}\` is merged into \`${mergeInto}\`` : `\`${symbol}\` is named \`${rename}\``;
}

function decisionsView() {
  const row = (decision) => {
    const text = describeDecision(decision);
    const onclick = () => send("retract", { decisions: [decision] });
    return h("tr", {}, cells(decision.file, sentence(text), h("button.act", { type: "button", "aria-label": `Take back: ${text.replaceAll("`", "")}`, onclick }, "Take back")));
  };
  const all = session?.decisions ?? [];
  return h("div.sheet", {},
    h("p.muted", {}, sentence("Decisions are saved in `typeshift.decisions.json`. Commit it: `migrate`, `dts` and `explain` obey it.")),
    all.length > 0 && table("", ["File", "Decision", "Undo"], all.map(row)),
  );
}
