/** Runs in the browser, and steps through traces. It reads everything from the page, which is complete without it. */
export const REPORT_SCRIPT = `
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const findings = all(".finding");
const sideBySide = matchMedia("(min-width: 60.01rem)");
let active;
let steps = [];
let position = 0;

const lineOf = (element) => document.getElementById(element.dataset.at ?? "");

function reveal(element) {
  element.closest("details").open = true;
  element.scrollIntoView({ block: "nearest" });
}

function clearPath() {
  for (const line of all(".line.passed, .line.current")) {
    line.classList.remove("passed", "current");
    delete line.querySelector("code").dataset.values;
  }
}

function stepTo(wanted, follow = true) {
  if (steps.length === 0) return;
  position = Math.max(0, Math.min(wanted, steps.length - 1));
  clearPath();
  steps.forEach((step, index) => {
    if (index === position) step.setAttribute("aria-current", "step");
    else step.removeAttribute("aria-current");
    const line = index <= position && lineOf(step);
    if (!line) return;
    line.classList.add(index === position ? "current" : "passed");
    const values = all(".value", step).map((value) => value.textContent).join(", ");
    if (values) line.querySelector("code").dataset.values = values.length > 90 ? values.slice(0, 90) + "…" : values;
  });
  active.querySelector("output").textContent = "Step " + (position + 1) + " of " + steps.length;
  for (const button of all("[data-move]", active))
    button.setAttribute("aria-disabled", MOVES[button.dataset.move]() === position);
  const step = steps[position];
  step.parentElement.scrollTop = step.offsetTop - (step.parentElement.clientHeight - step.offsetHeight) / 2;
  if (follow && sideBySide.matches && lineOf(step)) reveal(lineOf(step));
}

function select(finding, follow = true) {
  if (!finding) return;
  if (active) active.open = false;
  active = finding;
  active.open = true;
  steps = all(".trace li", active);
  clearPath();
  if (follow) reveal(active);
  if (steps.length > 0) stepTo(0, follow);
  else if (follow && sideBySide.matches && lineOf(active)) reveal(lineOf(active));
}

const MOVES = {
  first: () => 0,
  back: () => Math.max(position - 1, 0),
  forward: () => Math.min(position + 1, steps.length - 1),
  last: () => steps.length - 1,
};
const KEYS = { Home: "first", ArrowLeft: "back", ArrowRight: "forward", End: "last" };

addEventListener("click", (event) => {
  const at = (selector) => event.target.closest(selector);
  const finding = at(".finding") ?? (at("a[href^='#finding']") && document.querySelector(at("a").hash));
  if (!finding) return;
  if (finding !== active || !finding.open) {
    event.preventDefault();
    select(finding);
  } else if (at("[data-move]")) stepTo(MOVES[at("[data-move]").dataset.move]());
  else if (at(".trace li")) {
    if (sideBySide.matches) event.preventDefault();
    stepTo(steps.indexOf(at(".trace li")));
  }
});

addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.shiftKey) return;
  if (event.key === "n" || event.key === "p") select(findings[findings.indexOf(active) + (event.key === "n" ? 1 : -1)]);
  else if (KEYS[event.key] && active?.open && steps.length > 0) stepTo(MOVES[KEYS[event.key]]());
  else return;
  event.preventDefault();
});

for (const element of all(".controls, .keys")) element.hidden = false;
const linked = findings.find((finding) => "#" + finding.id === location.hash);
select(linked ?? findings[0], linked !== undefined);
`;
