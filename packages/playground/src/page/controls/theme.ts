/** Light or dark: the system's choice, until the visitor makes one. */
import { byId, onClick } from "../dom.ts";

const key = "passloom.playground.theme";

export function wireTheme(): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  let chosen = attempt(() => localStorage.getItem(key));
  const isDark = (): boolean => (chosen ? chosen === "dark" : system.matches);
  const apply = (): void => {
    document.documentElement.style.colorScheme = isDark() ? "dark" : "light";
    byId("theme").ariaPressed = String(isDark());
  };
  onClick("theme", () => {
    const theme = isDark() ? "light" : "dark";
    chosen = theme;
    attempt(() => localStorage.setItem(key, theme));
    apply();
  });
  system.addEventListener("change", apply);
  apply();
}

/** A browser may forbid storage. */
function attempt<Result>(work: () => Result): Result | null {
  try {
    return work();
  } catch {
    return null;
  }
}
