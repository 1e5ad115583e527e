// List whatever in the article is cut off, needs a swipe, is shrunk by over a fifth, or is lost.

// biome-ignore lint/correctness/noUnusedVariables: the tests call it.
function whatIsCut() {
  const article = document.querySelector("article");
  const width = document.documentElement.clientWidth;
  const sizeOf = (element) => Number.parseFloat(getComputedStyle(element).fontSize);
  const characters = (math) => [...math.querySelectorAll("mjx-c")].map((c) => c.className).join();
  const faults = document.documentElement.scrollWidth > width ? ["the page scrolls sideways"] : [];
  const blame = (fault, element) =>
    faults.push(`${fault}: ${element.closest(".math")?.dataset.tex ?? element.outerHTML}`);

  const unseen = "mjx-math *, mjx-assistive-mml, mjx-assistive-mml *, .stacked thead *";
  for (const element of article.querySelectorAll(`:not(${unseen}), mjx-piece, mjx-row-line`)) {
    const box = element.getBoundingClientRect();
    if (box.width <= 1 || box.height <= 1) continue; // Hidden, or there for screen readers.
    if (box.left < 0 || box.right > width) blame("off the page", element);
    const clips = getComputedStyle(element).overflowX !== "visible" && !element.matches("input");
    if (clips && element.scrollWidth > element.clientWidth + 1) blame("cut", element);
  }
  for (const math of article.querySelectorAll("mjx-math")) {
    if (!math.checkVisibility()) continue;
    if (sizeOf(math) < 0.799 * sizeOf(math.parentElement)) blame("too small", math);
    const display = math.parentElement.hasAttribute("display");
    if (!display && !math.matches(".wraps")) continue;
    const whole = window.MathJax.tex2chtml(math.closest(".math").dataset.tex, { display });
    if (characters(whole.firstElementChild) !== characters(math)) blame("changed", math);
  }
  return faults.map((fault) => fault.slice(0, 200));
}
