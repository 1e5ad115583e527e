// Shows what a reference points to, beside it. book/_ext/previews.py marks the references.

(() => {
  // Long enough to cross a link without opening it, and to cross from a link to its preview.
  const HOVER_MS = 200;
  const GAP = 6;
  const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
  const ARROW_PIXELS = 60;
  const pages = new Map();
  let shown = null;
  let timer;
  let firstTap = null;

  const referenceAt = (event) => event.target.closest?.("a.has-preview");
  const inPreview = (node) => Boolean(shown?.box.contains(node));

  /** Resolves to the previews of the page that `link` leads to; to none if they cannot be had. */
  function previewsOf(link) {
    const src = link.href.replace(/(\.html)?(\?.*)?#.*/, ".previews.js");
    if (!pages.has(src)) {
      // The query keeps the browser from answering with its copy from an earlier build.
      const script = Object.assign(document.createElement("script"), {
        src: `${src}?${Date.now()}`,
      });
      const loaded = new Promise((resolve) => {
        script.onload = () => resolve(script.previews ?? {});
        script.onerror = () => {
          pages.delete(src);
          resolve({});
        };
      });
      pages.set(src, loaded);
      document.head.append(script);
    }
    return pages.get(src);
  }

  function fill(box, link, html) {
    const template = document.createElement("template");
    template.innerHTML = `<div id="pdtext-previewed" tabindex="0">${html}</div>
      <div class="pdtext-preview-actions">
        <a href="${link.hash}">Go there</a><button type="button">Close</button>
      </div>`;
    // Its addresses are relative to the page that it was cut from.
    for (const name of ["href", "src"]) {
      for (const node of template.content.querySelectorAll(`[${name}]`)) {
        node.setAttribute(name, new URL(node.getAttribute(name), link.href));
      }
    }
    box.append(template.content);
    box.setAttribute("role", "dialog");
    box.setAttribute("aria-label", `Preview of ${link.textContent}`);
  }

  /** Resolves to false if the link turns out to have no preview. */
  async function open(link) {
    clearTimeout(timer);
    if (shown?.link === link) return true;
    close();
    const box = document.createElement("div");
    shown = { link, box };
    const html = (await previewsOf(link))[decodeURIComponent(link.hash.slice(1))];
    if (shown?.box !== box) return true;
    if (!html) {
      close();
      return false;
    }
    fill(box, link, html);
    // Formulas are fitted to the box, so it goes in before it is ready to show.
    box.className = "pdtext-preview-pending";
    link.closest("article").append(box);
    await Promise.allSettled([window.MathJax?.startup.promise]);
    if (shown?.box !== box) return true;
    box.className = "pdtext-preview";
    link.setAttribute("aria-describedby", "pdtext-previewed");
    place();
    return true;
  }

  function close() {
    clearTimeout(timer);
    if (!shown) return;
    const { link, box } = shown;
    // `shown` is still set, so this focus does not open the preview again.
    if (inPreview(document.activeElement)) link.focus({ preventScroll: true });
    shown = null;
    link.removeAttribute("aria-describedby");
    box.remove();
  }

  /** Put the box under its link, or over it if only there is room, and never across it. */
  function place() {
    if (!shown) return;
    const { link, box } = shown;
    const { top, bottom, left, width } = link.getBoundingClientRect();
    const { clientWidth, clientHeight } = document.documentElement;
    const [above, below] = [top - 2 * GAP, clientHeight - bottom - 2 * GAP];
    const content = box.firstElementChild;
    const wanted = box.offsetHeight + (content ? content.scrollHeight - content.clientHeight : 0);
    const under = wanted <= below || below >= above;
    box.style.maxHeight = `${under ? below : above}px`;
    box.style.top = `${under ? bottom + GAP : top - GAP - box.offsetHeight}px`;
    const centred = left + (width - box.offsetWidth) / 2;
    box.style.left = `${Math.max(GAP, Math.min(centred, clientWidth - box.offsetWidth - GAP))}px`;
  }

  function soon(action) {
    clearTimeout(timer);
    timer = setTimeout(action, HOVER_MS);
  }

  /** Scroll whatever in the box can go that way, and return whether anything did. */
  function scrollPreview([x, y]) {
    const parts = shown.box.querySelectorAll("#pdtext-previewed, mjx-container");
    const moved = [...parts].filter((part) => {
      const before = part.scrollLeft + part.scrollTop;
      part.scrollBy(x * ARROW_PIXELS, y * ARROW_PIXELS);
      return part.scrollLeft + part.scrollTop !== before;
    });
    return moved.length > 0;
  }

  document.addEventListener("pointerover", (event) => {
    if (event.pointerType === "touch") return;
    const link = referenceAt(event);
    if (link) soon(() => open(link));
    else if (inPreview(event.target)) clearTimeout(timer);
  });

  document.addEventListener("pointerout", (event) => {
    if (event.pointerType === "touch" || !(referenceAt(event) || inPreview(event.target))) return;
    if (shown?.link === document.activeElement) clearTimeout(timer);
    else soon(close);
  });

  document.addEventListener("pointerdown", (event) => {
    const link = referenceAt(event);
    firstTap = event.pointerType === "touch" && link !== shown?.link ? link : null;
    if (!link && !inPreview(event.target)) close();
  });

  document.addEventListener("focusin", (event) => {
    const link = referenceAt(event);
    // The click handler takes a first tap, and follows the link if there is no preview.
    if (link && link !== firstTap) open(link);
    else if (!inPreview(event.target)) close();
  });

  document.addEventListener("focusout", (event) => {
    if (event.target === shown?.link && !shown.box.matches(":hover")) soon(close);
  });

  document.addEventListener("click", async (event) => {
    const link = referenceAt(event);
    const peeking = link && link === firstTap;
    firstTap = null;
    if (peeking) {
      event.preventDefault();
      if (!(await open(link))) location.assign(link.href);
    } else if (link || (inPreview(event.target) && event.target.closest("a, button"))) {
      // Closing at once would take a link out of the page before the browser follows it.
      setTimeout(close);
    }
  });

  document.addEventListener("keydown", (event) => {
    firstTap = null;
    if (event.key === "Escape") close();
    const onLink = shown?.link === event.target && !event.altKey && !event.metaKey;
    if (onLink && event.key in ARROWS && scrollPreview(ARROWS[event.key])) event.preventDefault();
  });

  document.addEventListener("scroll", place, { passive: true });
  window.addEventListener("resize", place);
})();
