import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { App } from "./App";
import { stashDrafts } from "./stash";
import { sync } from "./store";

sync.start();
stashDrafts();

createRoot(document.getElementById("app") as HTMLElement).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
