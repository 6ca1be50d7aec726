/** The bars between panes, which the pointer or the arrow keys move. Each sets `--share` of its parent. */

export function wireDividers(): void {
  for (const divider of document.querySelectorAll<HTMLElement>(".divider")) wire(divider);
}

function wire(divider: HTMLElement): void {
  const parent = divider.parentElement as HTMLElement;
  const moveTo = (percent: number): void => {
    const share = Math.round(Math.max(15, Math.min(85, percent)) * 10) / 10;
    divider.ariaValueNow = String(share);
    parent.style.setProperty("--share", `${share}%`);
  };
  divider.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    divider.setPointerCapture(event.pointerId);
  });
  divider.addEventListener("pointermove", ({ pointerId, clientX, clientY }) => {
    if (!divider.hasPointerCapture(pointerId)) return;
    const { left, top, width, height } = parent.getBoundingClientRect();
    moveTo(100 * (divider.ariaOrientation === "vertical" ? (clientX - left) / width : (clientY - top) / height));
  });
  divider.addEventListener("keydown", (event) => {
    const change = { ArrowLeft: -4, ArrowUp: -4, ArrowRight: 4, ArrowDown: 4 }[event.key];
    if (change === undefined) return;
    event.preventDefault();
    moveTo(Number(divider.ariaValueNow) + change);
  });
  moveTo(Number(divider.ariaValueNow));
}
