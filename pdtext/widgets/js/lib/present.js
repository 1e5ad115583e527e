import { make } from "./text.js";

// A window can still be shrinking for this long after it has left the full screen.
const SHRINKING_MS = 1000;
// "Close" can come up under the finger that pressed "Full screen".
const DOUBLE_TAP_MS = 350;

/** Fills the screen with a widget. Where the browser will not allow that, it fills the window. */
export class Presenter {
  constructor(root) {
    this.root = root;
    this.button = make("button", { type: "button", className: "pdtext-present" }, "Full screen");
    this.button.addEventListener("click", ({ detail: taps, timeStamp }) => {
      if (!this.dialog) {
        this.enteredAt = timeStamp;
        this.enter();
      } else if (!taps || timeStamp - this.enteredAt > DOUBLE_TAP_MS) this.leave();
    });
    root.addEventListener("keydown", ({ key }) => key === "Escape" && this.leave());
    root.addEventListener("fullscreenchange", () => {
      if (document.fullscreenElement !== root) this.leave();
      // The reader left before the browser had agreed.
      else if (!this.dialog) document.exitFullscreen();
    });
    this.onPrint = () => this.leave();
    addEventListener("beforeprint", this.onPrint);
  }

  enter() {
    const { root, button } = this;
    const { top, height } = root.getBoundingClientRect();
    this.top = top;
    this.scroller = scrollerOf(root);
    // A modal dialog escapes whatever clips the widget, and keeps Tab from the page behind it.
    this.dialog = make("dialog", { className: "pdtext-dialog", ariaLabel: root.ariaLabel });
    this.dialog.addEventListener("cancel", () => this.leave());
    this.gap = make("div", {}, this.dialog);
    this.gap.style.height = `${height}px`;
    root.replaceWith(this.gap);
    this.dialog.append(root);
    this.dress(true);
    this.dialog.showModal();
    button.focus({ preventScroll: true });
    root.requestFullscreen?.().catch(() => {});
  }

  leave() {
    const { root, dialog, scroller } = this;
    if (!dialog) return;
    this.dialog = null;
    dialog.close();
    // Moving an element also takes it out of the full screen.
    this.gap.replaceWith(root);
    this.dress(false);
    this.button.focus({ preventScroll: true });
    const scrollBack = () =>
      scroller.scrollBy({ top: root.getBoundingClientRect().top - this.top, behavior: "instant" });
    scrollBack();
    addEventListener("resize", () => this.dialog || scrollBack(), {
      signal: AbortSignal.timeout(SHRINKING_MS),
    });
  }

  close() {
    this.leave();
    removeEventListener("beforeprint", this.onPrint);
  }

  dress(presented) {
    this.root.classList.toggle("pdtext-presented", presented);
    this.button.textContent = presented ? "Close" : "Full screen";
    // A click on a canvas must leave the focus inside, or Jupyter takes the keys for shortcuts.
    if (presented) this.root.tabIndex = -1;
    else this.root.removeAttribute("tabindex");
  }
}

function scrollerOf({ parentElement: parent }) {
  if (!parent) return window;
  return parent.scrollTop > 0 ? parent : scrollerOf(parent);
}
