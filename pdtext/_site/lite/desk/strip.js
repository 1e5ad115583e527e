// The page's own controls: buttons, and notices that never take the keyboard.

export const part = (name) => document.getElementById(`pdtext-${name}`);

/** Make an element. Any string among its children stays text. */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export const button = (label, onclick) => make("button", { type: "button", onclick }, label);

/** Have the buttons with each `data-action` do what is given under that name. */
export function wire(actions) {
  for (const [name, act] of Object.entries(actions)) {
    for (const control of document.querySelectorAll(`[data-action="${name}"]`)) {
      control.addEventListener("click", async (event) => {
        part("more").open = false;
        if (event.detail > 1) return; // A double click means one.
        try {
          await act();
        } catch (error) {
          tell("action", `"${control.textContent}" failed: ${error.message}.`);
        }
      });
    }
  }
}

const notices = new Map();

/** Show a notice in place of the last on this topic. `offers` maps a button's label to its job. */
export function tell(topic, text, offers = {}) {
  forget(topic);
  const buttons = Object.entries(offers).map(([label, act]) => button(label, act));
  const close = Object.assign(
    button("×", () => forget(topic)),
    { ariaLabel: "Dismiss", className: "pdtext-dismiss" },
  );
  notices.set(topic, make("p", {}, make("span", {}, text), ...buttons, close));
  part("notices").append(notices.get(topic));
}

export function forget(topic) {
  notices.get(topic)?.remove();
  notices.delete(topic);
}

/** Show the strip, and keep Jupyter's shell below it. */
export function showStrip(shell) {
  part("start").remove();
  const [desk, more] = [part("desk"), part("more")];
  desk.hidden = false;
  const fit = () => {
    shell.node.style.top = `${desk.offsetHeight}px`;
    window.dispatchEvent(new Event("resize"));
  };
  fit();
  new ResizeObserver(fit).observe(desk);
  // If a click moved the focus here, the next space that was typed would press the button again.
  desk.addEventListener("mousedown", (event) => {
    if (event.target.closest("button, summary")) event.preventDefault();
  });
  const closeMenu = (event) => {
    if (event.key === "Escape" || !more.contains(event.target)) more.open = false;
  };
  for (const type of ["pointerdown", "keydown"]) addEventListener(type, closeMenu, true);
}
