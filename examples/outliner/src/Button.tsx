import type { ComponentProps } from "react";

/** A button that leaves the keyboard's focus in the outline, or in the name that is being typed. */
export function Button({ disabled, onClick, children }: ComponentProps<"button">) {
  return (
    <button
      type="button"
      // A click on a truly disabled button takes the focus away, with no event to prevent.
      aria-disabled={disabled}
      onMouseDown={(event) => event.preventDefault()}
      onClick={disabled ? undefined : onClick}
    >
      {children}
    </button>
  );
}
