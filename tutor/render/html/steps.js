// Stepping through the sections. Without this script the page shows them all.
(() => {
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  const [previous, next, mode, position] = ["previous", "next", "mode", "position"].map((id) =>
    document.getElementById(id),
  );
  const sections = all("section");
  let current = 0;
  let stepping = false;
  let restingAt = scrollY;

  // Marks of later steps fade, and the ring goes to the latest point that has been reached.
  function follow(article, step) {
    for (const mark of all("[data-from]", article)) {
      mark.classList.toggle("later", Number(mark.dataset.from) > step);
    }
    const rings = all("[data-current]", article);
    const reached = rings.map((ring) => Number(ring.dataset.current)).filter((s) => s <= step);
    const latest = Math.max(...reached);
    for (const ring of rings) ring.classList.toggle("now", Number(ring.dataset.current) === latest);
  }

  function show(index) {
    current = Math.max(0, Math.min(index, sections.length - 1));
    const section = sections[current];
    sections.forEach((other, i) => {
      other.classList.toggle("current", i === current);
      other.classList.toggle("ahead", stepping && i > current);
    });
    for (const article of all("article")) {
      const first = sections.indexOf(article.querySelector("section"));
      article.classList.toggle("ahead", stepping && first > current);
    }
    document.body.classList.toggle("stepping", stepping);
    // Before the first point of the path, a reader who sees every step sees the whole figure.
    const step = Number(section.dataset.step);
    follow(section.parentElement, step);
    if (!stepping && !section.parentElement.querySelector(".now")) {
      all(".later", section.parentElement).forEach((mark) => mark.classList.remove("later"));
    }
    previous.setAttribute("aria-disabled", current === 0);
    next.setAttribute("aria-disabled", current === sections.length - 1);
    position.textContent = `${current + 1} / ${sections.length}`;
  }

  function go(index) {
    position.setAttribute("aria-live", "polite");
    show(index);
    sections[current].scrollIntoView();
    restingAt = scrollY;
    const spoken = document.createElement("span");
    spoken.textContent = ` ${sections[current].firstElementChild.textContent}`;
    spoken.style.cssText = "position: absolute; clip-path: inset(50%); width: 1px; overflow: hidden";
    position.append(spoken);
  }

  // The line being read moves down the window as the page ends, so the last sections get a turn.
  function read() {
    if (stepping || Math.abs(scrollY - restingAt) < 2) return;
    restingAt = -Infinity;
    const left = document.documentElement.scrollHeight - innerHeight - scrollY;
    const line = Math.max(Math.min(innerHeight / 3, scrollY), Math.min(innerHeight - left, 2 * scrollY));
    position.setAttribute("aria-live", "off");
    show(sections.findLastIndex((section) => section.getBoundingClientRect().top < line));
  }

  for (const box of all(".wide, .formula, .flow")) {
    if (box.scrollWidth > box.clientWidth) box.tabIndex = 0;
  }
  if (sections.length < 2) return;
  previous.onclick = () => go(current - 1);
  next.onclick = () => go(current + 1);
  mode.onclick = () => {
    stepping = !stepping;
    [mode.textContent, mode.dataset.other] = [mode.dataset.other, mode.textContent];
    go(current);
  };
  addEventListener("keydown", (event) => {
    const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const modified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
    if (move && !modified && !event.target.closest?.("main [tabindex]")) go(current + move);
  });
  addEventListener("scroll", read, { passive: true });
  document.querySelector("nav").hidden = false;
  show(0);
})();
