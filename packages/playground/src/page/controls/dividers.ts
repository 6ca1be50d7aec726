/** The bars between panes, which the pointer or the arrow keys move. Each sets `--share` of its parent. */

export function wireDividers(): void {
  for (const divider of document.querySelectorAll<HTMLElement>(".divider")) wire(divider);
}

function wire(divider: HTMLElement): void {
  const parent = divider.parentElement as HTMLElement;
  const shareAt = ({ x, y }: { x: number; y: number }): number => {
    const { left, top, width, height } = parent.getBoundingClientRect();
    return 100 * (divider.ariaOrientation === "vertical" ? (x - left) / width : (y - top) / height);
  };
  const announce = (): void => {
    divider.ariaValueNow = shareAt(divider.getBoundingClientRect()).toFixed(0);
  };
  const moveTo = (share: number): void => {
    parent.style.setProperty("--share", `${Math.max(15, Math.min(85, share))}%`);
    announce();
  };
  divider.addEventListener("focus", announce);
  divider.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    divider.setPointerCapture(event.pointerId);
  });
  divider.addEventListener("pointermove", (event) => {
    if (divider.hasPointerCapture(event.pointerId)) moveTo(shareAt(event));
  });
  divider.addEventListener("keydown", (event) => {
    const change = { ArrowLeft: -4, ArrowUp: -4, ArrowRight: 4, ArrowDown: 4 }[event.key];
    if (change === undefined) return;
    event.preventDefault();
    moveTo(shareAt(divider.getBoundingClientRect()) + change);
  });
}
