
// Asks the page's questions, and keeps the score. This follows page.js in one module, and uses its names.

const packedQuiz = byId("questions").textContent;
const { questions, labels, isLecture } =
  JSON.parse(new TextDecoder().decode(Uint8Array.from(atob(packedQuiz), (c) => c.charCodeAt(0))));
const letters = "abcd";
// The first answer to each question is the one that counts. A question that is skipped, or only revealed, has this.
const unanswered = -1;

// The answers outlast a reload, where the browser allows it.
const storageKey = "paso-quiz-" + [...packedQuiz].reduce((hash, c) => (hash * 31 + c.charCodeAt(0)) | 0, 0);
let answers = {};
try {
  answers = JSON.parse(sessionStorage.getItem(storageKey)) ?? {};
} catch {
  // The score then lasts as long as the page.
}

const box = element("dialog", "");
box.id = "quiz";
box.setAttribute("aria-labelledby", "quiz-title");
// boxKeys maps a key to what it does while the box is open.
let boxKeys = {};

const say = (label, ...values) => labels[label].replace(/\$(\d)/g, (_, i) => values[i - 1]);
const text = (pieces) => pieces.map((piece, i) => (i % 2 ? element("code", "", piece) : piece));
const stopAt = (step) => stops.findIndex((stop) => stop.step >= step);
const nextQuestion = (step) => questions.findIndex((q, i) => !(i in answers) && q.step > step);
const answered = () => [...questions.keys()].filter((i) => (answers[i] ?? unanswered) !== unanswered);
const isRight = (i) => answers[i] === questions[i].right;

function button(id, act, ...children) {
  const made = element("button", "", ...children);
  if (id) made.id = id;
  made.addEventListener("click", act);
  return made;
}

function keep(changed) {
  answers = changed;
  try {
    sessionStorage.setItem(storageKey, JSON.stringify(answers));
  } catch {
    // As above.
  }
  byId("score").textContent = `${say("score")}: ${say("outOf", answered().filter(isRight).length, answered().length)}`;
}

function show(title, detail, ...children) {
  const heading = element("h2", "accent", title, " ", element("span", "dim", detail));
  heading.id = "quiz-title";
  heading.tabIndex = -1;
  box.replaceChildren(heading, ...children);
  if (!box.open) box.showModal();
  heading.focus();
}

// jump goes to a stop without asking the question there.
function jump(i) {
  box.close();
  go(i);
}

function makeStep(i) {
  keep({ [i]: unanswered, ...answers });
  const next = questions[nextQuestion(questions[i].step)];
  jump(stopAt(Math.min(questions[i].until, next ? next.step - 1 : Infinity)));
}

function reasons(q, chosen) {
  const reason = (ink, start, i) => element("p", "", element("b", ink, start), " ", ...text(q.options[i].why));
  if (chosen === q.right) return [reason("good", say("right"), chosen)];
  const right = reason("good", say("answerIs", letters[q.right]), q.right);
  if (chosen !== unanswered) return [reason("bad", say("wrong"), chosen), right];
  const others = [...q.options.keys()].filter((i) => i !== q.right);
  return [right, ...others.map((i) => reason("dim", say("not", letters[i]), i))];
}

function ask(i) {
  const q = questions[i];
  jump(stopAt(q.step - 1));
  const [why, actions] = [element("div", ""), element("div", "actions")];
  why.id = "why";
  why.setAttribute("role", "status");
  const back = () => jump(moves.back());
  const always = { ArrowLeft: back, PageUp: back, Escape: () => makeStep(i) };
  const onward = (act) => ({ ArrowRight: act, PageDown: act });
  const reveal = (chosen) => {
    if (why.hasChildNodes()) return;
    keep({ [i]: chosen, ...answers });
    options.forEach((option, j) => {
      option.setAttribute("aria-disabled", true);
      if (j !== q.right && j !== chosen) return;
      option.classList.add(j === q.right ? "good" : "bad");
      option.prepend(j === q.right ? "✓ " : "✗ ");
    });
    why.append(...reasons(q, chosen));
    actions.replaceChildren(button("make-step", () => makeStep(i), say("step")));
    actions.firstChild.focus();
    boxKeys = { ...always, ...onward(() => makeStep(i)) };
  };
  const options = q.options.map((option, j) => button("", () => reveal(j), letters[j] + ") ", ...text(option.text)));
  boxKeys = { ...always, ...(isLecture ? onward(() => reveal(unanswered)) : {}) };
  options.forEach((option, j) => {
    option.className = "option";
    boxKeys[letters[j]] = boxKeys[j + 1] = () => reveal(j);
  });
  if (isLecture) actions.append(button("reveal", () => reveal(unanswered), say("reveal")));
  actions.append(button("skip", () => makeStep(i), say("skip")));
  const listing = (q.code ?? []).map(([number, before, focus, after]) => element(
    "div", "", element("span", "dim", String(number).padStart(3) + "  "),
    before, element("span", "current", focus), after,
  ));
  show(
    say("number", i + 1, questions.length), q.kind, ...(listing.length ? [element("pre", "", ...listing)] : []),
    ...(q.given ?? []).map((given) => element("p", "", ...text(given))), element("p", "strong", ...text(q.ask)),
    ...options, why, actions,
  );
}

function showScore() {
  const done = answered();
  const rows = [...new Set(done.map((i) => questions[i].kind))].map((kind) => {
    const some = done.filter((i) => questions[i].kind === kind);
    const tally = say("outOf", some.filter(isRight).length, some.length);
    const count = element("td", some.every(isRight) ? "good" : "bad", tally);
    return element("tr", "", element("th", "", kind), count);
  });
  const misses = done.filter((i) => !isRight(i)).map((i) => {
    const q = questions[i];
    const miss = button("", () => ask(i), say("miss", q.step, q.kind), ": ", ...text(q.ask));
    miss.className = "option miss";
    return miss;
  });
  const again = () => {
    keep({});
    ask(0);
  };
  const left = questions.length - done.length;
  boxKeys = {};
  show(
    say("score"), left ? say("unanswered", left) : "",
    element("p", "strong", say("total", done.filter(isRight).length, done.length)), element("table", "", ...rows),
    ...(misses.length ? [element("p", "strong", say("misses"))] : []), ...misses,
    element("div", "actions", button("close", () => box.close(), say("close")), button("again", again, say("again"))),
  );
}

function askNext() {
  const next = [nextQuestion(stops[current].step), nextQuestion(-1)].find((i) => i >= 0);
  if (next === undefined) showScore();
  else ask(next);
}

// A step forward stops at a question that it arrives at or would pass, and shows the score when there is nowhere to go.
intercept = (id) => {
  if (id !== "forward" && id !== "next-mark") return false;
  const next = nextQuestion(stops[current].step);
  if (next >= 0 && questions[next].step - 1 <= stops[moves[id]()].step) ask(next);
  else if (current === stops.length - 1 && answered().length > 0) showScore();
  return box.open;
};

addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.altKey || event.metaKey) return;
  const keys = box.open ? boxKeys : { n: askNext, s: showScore };
  if (box.open) event.stopPropagation();
  if (!Object.hasOwn(keys, event.key)) return;
  event.preventDefault();
  keys[event.key]();
}, { capture: true });

const bar = element("div", "", button("next-question", askNext, say("next")), button("score", showScore));
bar.id = "quiz-bar";
bar.firstChild.setAttribute("aria-keyshortcuts", "n");
bar.lastChild.setAttribute("aria-keyshortcuts", "s");
document.querySelector("nav").append(bar);
document.body.append(box);
keep(answers);
fit();
if (questions[nextQuestion(stops[current].step)]?.step === stops[current].step + 1) askNext();
