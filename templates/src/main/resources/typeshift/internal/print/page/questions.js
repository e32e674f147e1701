// The slots whose answer would remove the most casts, each with its candidates and its evidence.

const questionAddress = (question) => `#question=${question.id}`;
const questionTitle = ({ slots, type }) => `\`${slots[0].symbol}\` is \`${type.replaceAll("`", "'")}\``;

const stem = (path) => path.replace(/\.\w+$/, "");

function answers(question) {
  const { slots, candidates, type } = question;
  const others = slots.slice(1);
  const forAll = h("input", { type: "checkbox", checked: "" });
  const answer = (text) => decide(...(forAll.checked ? slots : slots.slice(0, 1)).map(({ file, symbol }) => ({ file, symbol, type: text })));
  const alike = `${counted(others.length, "other slot")} of this type: ${others.map((it) => it.symbol).join(", ")}`;
  const candidate = (text) => (session ? h("button.act", { type: "button", onclick: () => answer(text) }, h("code", {}, text)) : h("code", {}, text));
  return [
    candidates.length > 0 && h("p.candidates", { role: "group", "aria-label": "Candidates" }, h("span.muted", {}, "The code suggests"), candidates.map(candidate)),
    session && fieldForm(`Type of ${slots[0].symbol}`, type, "Set type", answer),
    others.length > 0 && (session ? h("label.muted", {}, forAll, ` Also for ${alike}`) : h("p.muted", {}, `Like ${alike}`)),
  ];
}

function asking({ slots, type, isGuessed }) {
  if (type === "boolean" && slots[0].symbol.endsWith("()")) return "The code relies on what this test proves. Can its result say so, as `value is Type`?";
  return isGuessed ? "This type is a guess from how the value is used. What is it really?" : "The code relies on more than this type says. Is it right?";
}

function questionCard(question) {
  const { slots, stake, place, reasons, uses } = question;
  const title = questionTitle(question);
  const own = remarks.filter((remark) => remark.question === question.id);
  const places = own.length > 0 ? own.map((it) => h("li", {}, h("a.link", { href: remarkAddress(it) }, sentence(it.check)), evidence(it.place))) : uses.map((it) => h("li", {}, evidence(it)));
  const remember = () => {
    history.replaceState(null, "", questionAddress(question));
    rememberPlace();
  };
  return h("section.question.item", { id: `question-${question.id}`, tabindex: -1, "aria-label": title.replaceAll("`", ""), onfocusin: remember },
    h("h2", {}, tickBox(question, title), sentence(title), h("span.stake", {}, stake)),
    evidence(place),
    !session && stem(slots[0].target) !== stem(slots[0].file) && h("p.muted", {}, `After the write it is declared in ${slots[0].target}.`),
    h("p", {}, sentence(asking(question))),
    answers(question),
    reasons.length > 0 && h("details", {}, h("summary", {}, "Why it has this type"), reasonList(question)),
    h("details", {}, h("summary", {}, `What rests on it: ${stake}`), h("ol", {}, places)),
  );
}

function questionsView() {
  const advice = session
    ? "Answer from the top. After each answer the whole migration is worked out again."
    : "Answer from the top: in `typeshift review`, or after the write by correcting the declaration and running `typeshift migrate` again.";
  return h("div.sheet", {}, h("p.muted", {}, sentence(questions.length > 0 ? advice : "No cast or `any` rests on a slot that is still open.")), questions.map(questionCard));
}
